package backlay.engine.rules1;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Refusals;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import backlay.engine.league.League;
import backlay.engine.market.Settlement;
import backlay.engine.monitoring.Alerts;
import backlay.engine.partition.Outbox;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.schedule.Event;
import backlay.engine.schedule.EventRules;
import backlay.engine.schedule.Events;
import backlay.engine.schedule.GameIndex;
import backlay.engine.schedule.Leagues;
import backlay.engine.schedule.Rules1Notes;
import backlay.engine.settlement.Settler;
import backlay.engine.trading.ChangeTracker;
import backlay.engine.trading.Market;
import java.util.Optional;
import java.util.Set;

/** Rules 1, as the rest of the engine calls on them. The operator's word takes effect at once. */
public final class Rules1EventRules implements EventRules {

    private final ChangeTracker changes;
    private final Events events;
    private final GameIndex gameIndex;
    private final Settler settler;
    private final Rules1Lifecycle lifecycle;
    private final Leagues leagues;
    private final Rules1ReportHandler reports;

    public Rules1EventRules(
            LogClock clock,
            Configuration config,
            Alerts alerts,
            Outbox outbox,
            ChangeTracker changes,
            Leagues leagues,
            Events events,
            GameIndex gameIndex,
            Settler settler) {
        this.changes = changes;
        this.leagues = leagues;
        this.events = events;
        this.gameIndex = gameIndex;
        this.settler = settler;
        lifecycle = new Rules1Lifecycle(clock, alerts, leagues, events, gameIndex, settler);
        lifecycle.setTimers();
        Rules1ReportReader reader = new Rules1ReportReader(clock, config, alerts, leagues, lifecycle);
        reports = new Rules1ReportHandler(clock, outbox, leagues, events, gameIndex, lifecycle, reader);
    }

    @Override
    public Answer put(Command.PutEvent command) {
        if (events.find(command.event()) != null || gameIndex.isRetired(command.event())) {
            return change(new Command.ChangeEvent(command.event(), command.change(), null));
        }
        Optional<EventDetails> details = command.change().asNewEvent();
        if (details.isEmpty()) {
            return Code.INVALID_REQUEST.because(
                    "A new event needs league and startsAt, with home and away or else a name.");
        }
        return conclude(lifecycle.open(command.event(), details.get(), null), command.change(), false, true);
    }

    @Override
    public Answer change(Command.ChangeEvent command) {
        EventChange change = command.change();
        Event event = events.find(command.event());
        if (event == null) {
            return gameIndex.missing(command.event(), change);
        }
        if (!change.suits(event.details().kind())) {
            return Code.INVALID_REQUEST.because(
                    "Event %s is of the kind %s, and stays so. Only a GAME has home, away, score and lines, and only an OUTRIGHT a name.",
                    event.id(), event.details().kind());
        }
        if (event.hasHadOrder() && swapsTeams(event.details(), change)) {
            return Code.INVALID_REQUEST.because(
                    "home and away: event %s has had orders, which a swap would move to the other team. Leave the teams"
                            + " as they are, since reports are read by name, or cancel the event.",
                    event.id());
        }
        EventStatus status = event.details().status();
        if (status.hasEnded() && change.status() != null && change.status() != status) {
            return Code.EVENT_ENDED.because(
                    "status: event %s is %s, and an ended event stays so. To correct it, send another score, or settle"
                            + " its markets again.",
                    event.id(), status);
        }
        Score score = change.score();
        boolean correcting = status == EventStatus.FINAL
                && score != null
                && event.details().score() != null
                && !score.equals(event.details().score());
        if (correcting && lifecycle.isTooLate(event, requireNonNull(score))) {
            return Refusals.tooLateToCorrect(event.id());
        }

        if (event.isReported()) {
            Set<EventField> overrides = change.fields();
            overrides.addAll(requireNonNullElse(command.overrides(), event.overrides()));
            event.override(overrides);
        }
        lifecycle.change(event, changed(event, change));
        return conclude(event, change, correcting, false);
    }

    @Override
    public Answer report(Command.ReportGames command, Request request) {
        return reports.report(command, request);
    }

    @Override
    public void report(Command.Polled command) {
        reports.report(command);
    }

    @Override
    public void receive(PartitionMessage.AboutEvents message) {
        if (message instanceof PartitionMessage.Listed listed) {
            gameIndex.receive(listed);
        } else if (message instanceof PartitionMessage.NewGame game) {
            reports.receive(game);

        } else if (message instanceof PartitionMessage.GameReport report) {
            reports.receive(report);
        }
    }

    @Override
    public void settle(Market market, Settler.Decision decision) {
        settler.settle(market, decision);
        review(events.of(market));
    }

    @Override
    public void resume(Event event) {
        acceptOtherTeams(event);
        review(event);
    }

    @Override
    public void review(Event event) {
        lifecycle.review(event, Settlement.Source.OPERATOR);
    }

    /** When the operator swaps the teams, each keeps its score, and a feed's names for them follow. */
    private EventDetails changed(Event event, EventChange change) {
        EventDetails details = event.details();
        if (swapsTeams(details, change)) {
            event.rules1().coverage = event.rules1()
                    .coverage
                    .naming(requireNonNull(event.rules1().coverage.teams()).swapped());
            return details.swapped().with(change);
        }
        return details.with(change);
    }

    private boolean swapsTeams(EventDetails details, EventChange change) {
        if (details.kind() != EventKind.GAME) {
            return false;
        }
        League league = leagues.named(details.league());
        Teams next = details.with(change).teams();
        return league.areSame(next.swapped(), details.teams()) && !league.areSame(next, details.teams());
    }

    private Answer conclude(Event event, EventChange change, boolean correcting, boolean created) {
        // A change to some other field is no word on a score that a feed has given.
        boolean spoke = change.status() != null || change.score() != null;
        if (spoke && event.details().status() == EventStatus.FINAL) {
            lifecycle.payOnScore(event, Settlement.Source.OPERATOR, correcting);
        }
        lifecycle.review(event, Settlement.Source.OPERATOR);
        changes.flush();
        return new Answer.OfEvent(event.state(), event.marketStates(), created);
    }

    /**
     * The operator has looked at the teams that a feed now names, and found them to be the same ones. One known name is
     * enough to tell which is which. With none, that would be a guess, so the next such report suspends the event again.
     */
    private void acceptOtherTeams(Event event) {
        Rules1Notes.Coverage coverage = event.rules1().coverage;
        Teams named = coverage.otherTeams();
        if (named != null) {
            League league = leagues.named(event.details().league());
            boolean straight = league.shareASide(named, event.details().teams());
            boolean swapped = league.shareASide(named.swapped(), event.details().teams());
            event.rules1().coverage =
                    straight == swapped ? coverage.doubting(null) : coverage.naming(straight ? named : named.swapped());
        }
    }
}
