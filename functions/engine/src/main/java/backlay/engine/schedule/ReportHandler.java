package backlay.engine.schedule;

import backlay.engine.command.PartitionMessage;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.event.SourceId;
import backlay.engine.evidence.Facts;
import backlay.engine.evidence.GameIdentity;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.market.Settlement;
import backlay.engine.partition.Outbox;
import backlay.engine.preview.EventPreview;
import backlay.engine.runtime.LogClock;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A game's own partition's part in its reports: it has each read, and then carries out or previews what follows. */
record ReportHandler(
        LogClock clock,
        Outbox outbox,
        Events events,
        ConsequenceCalculator calculator,
        GameIndex gameIndex,
        Lifecycle lifecycle,
        ReportReader reader) {
    /** What a report did or, with a preview, would do. There is no preview of one that leaves nothing to show. */
    record Effect(boolean changed, @Nullable EventPreview preview) {}

    /** If the operator made an event of that very id at the same moment, the next report will find that. */
    void open(PartitionMessage.NewGame game, List<SourceId> sources) {
        if (!gameIndex.has(game.event())) {
            ReceivedReport report = ReceivedReport.of(
                    game.source().source(), game.game(), game.unknownStatus(), game.fetchedAt(), clock.now());
            lifecycle
                    .open(game.event(), reader.readFirst(report), game.replaces())
                    .setSources(sources);
        }
    }

    Effect read(PartitionMessage.GameNews news) {
        Event event = events.find(news.event());
        if (event == null || event.details().kind() != EventKind.GAME) {
            return new Effect(false, null);
        }
        Facts before = event.facts();
        Facts after = reader.read(
                event,
                before.with(before.identity().without(news.distinctFrom()).stillListed()),
                news.report());
        boolean changed = news.joins() || !effects(after).equals(effects(before));
        if (!news.preview()) {
            lifecycle.apply(event, after);
            return new Effect(changed, null);
        }
        EventPreview preview = Previews.of(calculator.of(event, after, null));
        return new Effect(changed, changed || !preview.alerts().isEmpty() ? preview : null);
    }

    /** For a report from home, which is told what came of it if a request is waiting to know. */
    void receive(PartitionMessage.GameNews news) {
        Effect effect = read(news);
        if (news.counting() != null && effect.preview != null) {
            outbox.tellHome(new PartitionMessage.GamePreviewed(news.counting(), effect.preview, effect.changed));
        } else if (news.counting() != null && effect.changed) {
            outbox.tellHome(new PartitionMessage.GameChanged(news.counting()));
        }
    }

    void receive(PartitionMessage.ReportCopy copy) {
        change(copy.event(), (event, facts) -> {
            GameIdentity identity = facts.identity();
            if (copy.other().equals(identity.mergedInto()) && facts.status() != EventStatus.CANCELLED) {
                return reader.read(event, facts, copy.report());
            }
            boolean sound = !ReportReader.asNewGame(copy.report().game()).isPremature(clock.now());
            return identity.lookalike(copy.other())
                    .filter(known -> sound)
                    .map(known -> facts.with(identity.with(known.withReport(copy.report()))))
                    .orElse(facts);
        });
    }

    void receive(PartitionMessage.DuplicateSuspected message) {
        change(
                message.event(),
                (event, facts) -> facts.identity().mergedInto() != null
                        ? facts
                        : facts.with(facts.identity().with(message.lookalike())));
    }

    void receive(PartitionMessage.DuplicateCancelled message) {
        change(message.event(), (event, facts) -> facts.with(facts.identity().without(List.of(message.other()))));
    }

    /** Bets on a duplicate were made on the real game, and stand. With none, there is no reason to list it twice. */
    void receive(PartitionMessage.Merged message) {
        change(message.event(), (event, facts) -> {
            Facts merged = facts.with(facts.identity().mergingInto(message.into()));
            if (facts.status().hasEnded() || event.markets().stream().anyMatch(market -> market.positions.haveBets())) {
                return merged;
            }
            return Deadlines.onOperatorsWord(merged, facts.details().withStatus(EventStatus.CANCELLED), clock.now())
                    .withLatest(null)
                    .decidedBy(Settlement.Source.OPERATOR);
        });
    }

    void receive(PartitionMessage.FeedFailed message) {
        for (Event event : List.copyOf(events.all())) {
            if (event.fetchedAt() != null
                    && event.details().league().equalsIgnoreCase(message.league())
                    && calculator.of(event, event.facts(), null).needsNews()) {
                lifecycle.apply(
                        event, event.facts().with(event.facts().contact().failed()));
            }
        }
    }

    private void change(String id, BiFunction<Event, Facts, Facts> change) {
        Event event = events.find(id);
        if (event != null && event.details().kind() == EventKind.GAME) {
            lifecycle.apply(event, change.apply(event, event.facts()));
        }
    }

    /** All that makes a report count as a change. One that only raises an alert does not. */
    private static List<?> effects(Facts facts) {
        ReceivedReport unread = facts.identity().unread();
        return Arrays.asList(
                facts.details(),
                facts.finalStandsAt(),
                facts.cancellationStandsAt(),
                unread == null ? null : unread.details().teams());
    }
}
