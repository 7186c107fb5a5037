package backlay.engine.schedule;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Refusals;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventKind;
import backlay.engine.evidence.Facts;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.partition.EventMessageRouter;
import backlay.engine.partition.Outbox;
import backlay.engine.runtime.LogClock;
import backlay.engine.trading.ChangeTracker;
import java.util.List;
import java.util.function.Function;

/** Takes the operator's changes to events, and carries them out or previews them. */
record EventHandler(
        LogClock clock,
        Outbox outbox,
        ChangeTracker changes,
        Leagues leagues,
        Events events,
        ConsequenceCalculator calculator,
        GameIndex gameIndex,
        Lifecycle lifecycle,
        ReportReader reader,
        Duplicates duplicates,
        EventMessageRouter router) {
    Answer put(Command.PutEvent command) {
        Command.Assertions assertions = requireNonNullElse(command.assertions(), Command.Assertions.NONE);
        if (events.find(command.event()) != null
                || gameIndex.isRetired(command.event())
                || assertions.ifVersion() != null) {
            return change(new Command.ChangeEvent(command.event(), command.change(), null, assertions));
        }
        if (command.change().asNewEvent().isEmpty()) {
            return Code.INVALID_REQUEST.because(
                    "A new event needs league and startsAt, with home and away or else a name.");
        }
        Facts facts = OperatorChange.first(leagues, command.change(), clock.now());
        leagues.named(facts.details().league(), command.change().sport());
        Event event = lifecycle.open(command.event(), facts, null);
        if (outbox.isHome()) {
            duplicates.suspect(event.fixture(), null, List.of());
        }
        return answer(event, true);
    }

    Answer change(Command.ChangeEvent command) {
        return decide(command, consequences -> {
            Event event = consequences.event();
            EventDetails before = event.details();
            lifecycle.change(consequences);
            String duplicate =
                    command.assertions() == null ? null : command.assertions().sameAs();
            if (duplicate != null) {
                router.tellHome(new PartitionMessage.SameGame(event.id(), duplicate, event.fetchedAt()));
            }
            if (duplicate != null || !event.details().equals(before)) {
                passOnResult(event);
            }
            return answer(event, false);
        });
    }

    Answer preview(Command.ChangeEvent command) {
        return decide(command, Previews::answer);
    }

    /** Works out what a change comes to, and hands that on if it is allowed. */
    private Answer decide(Command.ChangeEvent command, Function<Consequences, Answer> then) {
        Event event = events.find(command.event());
        if (event == null) {
            return gameIndex.missing(command.event(), command.change());
        }
        OperatorChange change = new OperatorChange(clock, leagues, reader, event, command);
        Answer.Refused refusal = change.refusal();
        if (refusal != null) {
            return refusal;
        }
        Consequences consequences = calculator.of(event, change.facts(), null);
        return consequences.isTooLate() ? Refusals.tooLateToCorrect(event.id()) : then.apply(consequences);
    }

    /** A duplicate with bets takes this as it would a source's word, so it has the settle delay and the alerts. */
    private void passOnResult(Event event) {
        Facts facts = event.facts();
        EventDetails game = facts.details();
        if (game.kind() == EventKind.GAME && (facts.isDecided() || facts.finalStandsAt() != null)) {
            long now = clock.now();
            EventChange result = new EventChange(
                    game.league(),
                    game.home(),
                    game.away(),
                    Math.min(now, game.startsAt()),
                    game.status(),
                    game.score(),
                    null);
            Long fetchedAt = facts.contact().fetchedAt() == null ? null : now;
            router.tellHome(new PartitionMessage.ResultGiven(
                    event.id(), ReceivedReport.of("the operator", result, null, fetchedAt, now)));
        }
    }

    private Answer answer(Event event, boolean created) {
        changes.flush();
        return new Answer.OfEvent(event.state(), event.marketStates(), created);
    }
}
