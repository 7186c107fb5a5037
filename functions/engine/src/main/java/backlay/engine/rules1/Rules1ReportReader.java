package backlay.engine.rules1;

import static java.util.Objects.requireNonNull;

import backlay.engine.alert.Alert;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import backlay.engine.market.Settlement;
import backlay.engine.monitoring.Alerts;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.schedule.Event;
import backlay.engine.schedule.Leagues;
import backlay.engine.schedule.Rules1Notes;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides how much of a report to believe. A feed can be wrong, so it never overrules the operator, reopens a game,
 * changes whom people have bet on, or changes a score that has been paid on; and its final score must stand for the settle
 * delay. What it cannot do itself, it puts to the operator.
 */
record Rules1ReportReader(
        LogClock clock, Configuration config, Alerts alerts, Leagues leagues, Rules1Lifecycle lifecycle) {
    private static final List<EventField> RESULT = List.of(EventField.STATUS, EventField.SCORE);
    private static final List<EventField> TEAMS = List.of(EventField.HOME, EventField.AWAY);

    /** For an event that has just been made from a report. */
    void readFirst(Event event, @Nullable Long fetchedAt) {
        event.rules1().coverage = event.rules1().coverage.heard(clock.now(), fetchedAt);
        if (event.details().status() == EventStatus.FINAL) {
            readFinal(event, event.details().score(), true);
        }
        lifecycle.review(event, Settlement.Source.FEED);
    }

    /** Says whether the report changed anything. */
    boolean read(Event event, EventChange report, @Nullable Long fetchedAt) {
        EventDetails details = event.details();
        Rules1Notes.Scoring scoring = event.rules1().scoring;
        Teams doubted = event.rules1().coverage.otherTeams();
        event.rules1().coverage = event.rules1().coverage.heard(clock.now(), fetchedAt);
        byTeamNames(event, report).ifPresent(game -> apply(event, game));
        boolean changed = !event.details().equals(details)
                || !event.rules1().scoring.equals(scoring)
                || !Objects.equals(event.rules1().coverage.otherTeams(), doubted);
        lifecycle.review(event, Settlement.Source.FEED);
        return changed;
    }

    /**
     * Turns a report the way round that the event is. The teams are fixed once somebody has bet on them, the operator has
     * named them, or a score or a spread goes by their sides. A report is then read by their names, and after a bet one
     * about other teams is not read at all.
     */
    private Optional<EventChange> byTeamNames(Event event, EventChange report) {
        League league = leagues.named(event.details().league());
        Teams named = report.asNewEvent().orElseThrow().teams();
        boolean fixed = event.hasHadOrder()
                || !Collections.disjoint(event.overrides(), TEAMS)
                || event.details().score() != null
                || event.markets().stream().anyMatch(market -> market.spec().kind() == MarketKind.SPREAD);
        for (Teams known : List.of(
                event.details().teams(), requireNonNull(event.rules1().coverage.teams()))) {
            boolean same = league.areSame(named, known);
            if (same || (fixed && league.areSame(named.swapped(), known))) {
                event.rules1().coverage = event.rules1().coverage.doubting(null);
                return Optional.of((same ? report : report.swapped()).without(TEAMS));
            }
        }
        if (!event.hasHadOrder()) {
            event.rules1().coverage = event.rules1().coverage.naming(named);
            return Optional.of(report);
        }
        if (!named.equals(event.rules1().coverage.otherTeams())) {
            event.rules1().coverage = event.rules1().coverage.doubting(named);
            if (event.rules1().scoring.dueAt() != null) {
                event.rules1().scoring = Rules1Notes.Scoring.NONE;
            }
            alert(
                    event,
                    Alert.Kind.TEAMS_CHANGED,
                    null,
                    "a report now says %s at %s, so its reports are not read. If those are the same teams, add aliases, resume it or send its score; if not, void it"
                            .formatted(named.away(), named.home()));
        }
        return Optional.empty();
    }

    private void apply(Event event, EventChange report) {
        EventDetails before = event.details();
        boolean believed = believesResult(event, report);
        EventDetails next = before.with((believed ? report : report.without(RESULT)).without(event.overrides()));
        boolean saysFinal = believed
                && (report.status() == EventStatus.FINAL || report.score() != null)
                && next.status() == EventStatus.FINAL;
        if (saysFinal && report.score() == null && !overridesScore(event)) {
            // The last live score may include extra time, so it must not be mistaken for the final one.
            next = next.withoutScore();
        }
        lifecycle.change(event, next);
        if (saysFinal) {
            readFinal(
                    event,
                    report.score(),
                    before.status() != EventStatus.FINAL || !Objects.equals(before.score(), next.score()));
        }
    }

    /** Whether the report's status and score may be taken. If not, and it matters, the operator is told. */
    private boolean believesResult(Event event, EventChange report) {
        EventDetails details = event.details();
        if (details.status() == EventStatus.CANCELLED
                || disputesScore(event, report.score())
                || event.rules1().scoring.paid()) {
            return false;
        }
        if (details.status().hasEnded() && report.status() != null && report.status() != details.status()) {
            if (event.rules1().scoring.dueAt() != null) {
                event.rules1().scoring = Rules1Notes.Scoring.NONE;
                alert(
                        event,
                        Alert.Kind.FINAL_RETRACTED,
                        null,
                        "a report says that it is %s after all, so it will not be settled until the next final report. If you know the result, send it"
                                .formatted(report.status()));
            }
            return false;
        }
        boolean saysOver = report.status() != null && report.status().hasEnded();
        if (saysOver && !details.status().hasEnded() && event.overrides().contains(EventField.STATUS)) {
            alertOnce(
                    event,
                    Alert.Kind.STATUS_DISPUTED,
                    "a report says that it is %s, but you set its status to %s. End it, or clear its overrides"
                            .formatted(report.status(), details.status()));
        }
        // A score with no status can move a settlement that is coming, but only a final report starts one.
        return !details.status().hasEnded()
                || report.status() != null
                || event.rules1().scoring.dueAt() != null;
    }

    /** Whether the score is another than was paid on, or than the operator set. Each such score is proposed once. */
    private boolean disputesScore(Event event, @Nullable Score score) {
        boolean stands = event.rules1().scoring.paid() || overridesScore(event);
        if (score == null || !stands || score.equals(event.details().score())) {
            return false;
        }
        if (!score.equals(event.rules1().coverage.proposedScore())) {
            event.rules1().coverage = event.rules1().coverage.proposing(score);
            alert(
                    event,
                    Alert.Kind.SCORE_DISPUTED,
                    score,
                    "a report gives another score than the one that %s. If the report is right, send its score"
                            .formatted(event.rules1().scoring.paid() ? "was paid on" : "you set"));
        }
        return true;
    }

    /** Starts the settle delay, unless it is running for this very score. */
    private void readFinal(Event event, @Nullable Score score, boolean isNews) {
        if (score == null) {
            event.rules1().scoring = Rules1Notes.Scoring.NONE;
            if (isNews) {
                alert(
                        event,
                        Alert.Kind.NO_FINAL_SCORE,
                        null,
                        "it is over, but the report has no score to settle by. Send the score");
            }
        } else if (isNews || event.rules1().scoring.dueAt() == null) {
            event.rules1().scoring = new Rules1Notes.Scoring(
                    clock.now() + 1000L * config.settings().settleDelaySeconds(), false);
        }
    }

    private static boolean overridesScore(Event event) {
        return event.overrides().contains(EventField.SCORE);
    }

    private void alertOnce(Event event, Alert.Kind kind, String what) {
        if (alerts.find(Alerts.Subject.ofEvent(event.id()), kind).isEmpty()) {
            alert(event, kind, null, what);
        }
    }

    private void alert(Event event, Alert.Kind kind, @Nullable Score proposed, String what) {
        String detail = event.details().title() + ": " + what + ".";
        alerts.raise(Alerts.Subject.ofEvent(event.id()), new Alerts.Cause(kind, detail, proposed, null, null, null));
    }
}
