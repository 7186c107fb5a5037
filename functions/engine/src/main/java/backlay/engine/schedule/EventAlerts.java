package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;

import backlay.engine.alert.Alert;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Fixture;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import backlay.engine.evidence.Facts;
import backlay.engine.evidence.Lookalike;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.evidence.ReportedResult;
import backlay.engine.market.Settlement;
import backlay.engine.monitoring.Alerts;
import backlay.engine.trading.Market;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is wrong with an event now, in words for the operator. An alert is listed exactly while this gives its cause. */
final class EventAlerts {

    private final Consequences consequences;
    private final Facts facts;
    private final List<Market> unsettled;
    private final List<Alerts.Cause> causes = new ArrayList<>();

    private EventAlerts(Consequences consequences) {
        this.consequences = consequences;
        facts = consequences.facts();
        unsettled = consequences.unsettled();
    }

    static List<Alerts.Cause> of(Consequences consequences) {
        EventAlerts alerts = new EventAlerts(consequences);
        alerts.aboutResult();
        if (consequences.isSilent() && !alerts.unsettled.isEmpty()) {
            alerts.add(
                    Alert.Kind.FEED_SILENT,
                    "no report has named it for %d minutes, so it is suspended until one does. Check the feed"
                            .formatted(Consequences.SILENCE.toMinutes()));
        }
        boolean hasBets = alerts.unsettled.stream().anyMatch(market -> market.positions.haveBets());
        if (hasBets) {
            alerts.aboutBets();
        }
        if (hasBets || (consequences.mayBePlayedAsAnother() && !alerts.unsettled.isEmpty())) {
            alerts.aboutDuplicates();
        }
        return List.copyOf(alerts.causes);
    }

    /** At most one, for whatever keeps the result from being paid or casts doubt on it. */
    private void aboutResult() {
        ReceivedReport unread = facts.identity().unread();
        boolean paidOnAFeed = facts.status() == EventStatus.FINAL
                && facts.evidence().decidedBy() == Settlement.Source.FEED
                && isGovernedByScore();
        if (unread != null && (!unsettled.isEmpty() || paidOnAFeed)) {
            add(
                    Alert.Kind.TEAMS_CHANGED,
                    "a report now says %s, so its reports are not read. If those are the same teams, add aliases or send its result; if only one name is new, resuming it is enough. If not, void it"
                            .formatted(unread.details().title()));
        } else if (facts.status() == EventStatus.CANCELLED) {
            aboutVoidGame();
        } else if (facts.otherScore() != null
                && (facts.isDecided() || facts.operatorKeeps(EventField.SCORE))
                && (isGovernedByScore() || !unsettled.isEmpty())) {
            aboutOtherScore();
        } else if (facts.isContested() && !unsettled.isEmpty()) {
            propose(
                    Alert.Kind.STATUS_DISPUTED,
                    "a report says that it %s, but you set its status to %s, so it is suspended. Accept that, clear its overrides, or send its status again if the report is wrong, which holds until the next such report"
                            .formatted(reported(), facts.status()));
        } else if (paidOnAFeed && facts.latest() != null && !facts.isReported(EventStatus.FINAL)) {
            add(
                    Alert.Kind.FINAL_RETRACTED,
                    "it has been paid, and a report now says that it %s. Check that. Send its true score, or void its markets if it was not played"
                            .formatted(reported()));
        } else if (facts.status() == EventStatus.FINAL
                && consequences.settlesAt() == null
                && unsettled.stream().anyMatch(EventAlerts::isOnScore)) {
            aboutUnpaidFinal();
        }
    }

    private void aboutVoidGame() {
        if (facts.isReported(EventStatus.FINAL) && isGovernedByScore()) {
            propose(
                    requireNonNull(facts.latest()).score() != null
                            ? Alert.Kind.SCORE_DISPUTED
                            : Alert.Kind.STATUS_DISPUTED,
                    "it is void, but a report says that it %s. If the report is right, send its final score, which corrects the void"
                            .formatted(reported()));
        }
    }

    private void aboutOtherScore() {
        String origin = facts.isDecided() ? "was paid on" : "you set";
        String meanwhile = facts.isContested() ? " It is suspended meanwhile." : "";
        String said = requireNonNull(facts.latest()).fromRules1()
                ? "before the upgrade a report gave %s, which its source may have taken back since"
                        .formatted(scoreline(facts.otherScore()))
                : "a report says that it %s, at %s".formatted(reported(), scoreline(facts.otherScore()));
        propose(
                Alert.Kind.SCORE_DISPUTED,
                "%s. The score that %s is %s.%s If the report is right, send its score"
                        .formatted(said, origin, scoreline(facts.details().score()), meanwhile));
    }

    private void aboutUnpaidFinal() {
        if (facts.isReported(EventStatus.FINAL)
                && requireNonNull(facts.latest()).score() != null) {
            add(
                    Alert.Kind.PREMATURE_RESULT,
                    "a report said that it had ended before its start, so it will not be settled. Send the result, correct the start, or reopen it");
        } else if (facts.details().score() == null || facts.isReported(EventStatus.FINAL)) {
            add(Alert.Kind.NO_FINAL_SCORE, "it is over, but there is no final score to settle by. Send the score");
        } else {
            String cause = facts.latest() == null
                    ? "its final is in doubt"
                    : "a report says that it %s after all".formatted(reported());
            add(
                    Alert.Kind.FINAL_RETRACTED,
                    cause
                            + ", so it will not be settled until the next final report. Send the result if you know it, or reopen it");
        }
    }

    private void aboutBets() {
        if (consequences.isOverdue()) {
            add(
                    Alert.Kind.NO_RESULT,
                    "nothing has been heard of it for %d hours, and it has bets. Send its result, or cancel it"
                            .formatted(Deadlines.LONGEST_UNRESOLVED.toHours()));
        }
        ReceivedReport premature = facts.evidence().premature();
        if (premature != null && !facts.isDecided()) {
            add(
                    Alert.Kind.PREMATURE_RESULT,
                    "%s gave it the status %s with a start of %s, which cannot be right, so nothing was applied. Correct that source, or keep the game yourself"
                            .formatted(
                                    premature.source(),
                                    premature.details().status(),
                                    Instant.ofEpochMilli(premature.details().startsAt())));
        }
        ReportedResult latest = facts.latest();
        if (latest != null && latest.unknownStatus() != null && facts.status() == EventStatus.INTERRUPTED) {
            add(
                    Alert.Kind.UNKNOWN_STATUS,
                    "its source was not understood (%s), so it is suspended, and will be void after %d hours of that. If it has a result, send it"
                            .formatted(latest.unknownStatus(), Deadlines.LONGEST_UNRESOLVED.toHours()));
        }
        for (Market market : unsettled) {
            if (facts.status().hasEnded() && market.positions.haveBets() && !isOnScore(market)) {
                String what =
                        "it has ended, and the bets on %s wait for you, since no score decides them. Settle that market"
                                .formatted(market.spec().name());
                causes.add(new Alerts.Cause(
                        Alert.Kind.AWAITING_SETTLEMENT, sentence(what), null, null, market.id(), null));
            }
        }
    }

    private void aboutDuplicates() {
        facts.identity().lookalikes().stream()
                .filter(this::isStillClose)
                .forEach(other -> causes.add(new Alerts.Cause(
                        Alert.Kind.POSSIBLE_DUPLICATE,
                        sentence(
                                "the event %s has its teams and %s. If that is the same game, its result will not reach this event until you say so"
                                        .formatted(
                                                other.event(),
                                                other.mayHaveMoved()
                                                        ? "has taken its place in a file"
                                                        : "nearly its start")),
                        null,
                        null,
                        null,
                        other.event())));
    }

    private boolean isStillClose(Lookalike other) {
        return other.report() == null
                || other.mayHaveMoved()
                || GameMatcher.mayBeOne(
                        fixture(facts.details()), fixture(other.report().details()));
    }

    /** Whether another score would change anything. */
    private boolean isGovernedByScore() {
        return consequences.event().markets().stream()
                .anyMatch(market -> isOnScore(market) && !consequences.isSettledByHand(market));
    }

    private String scoreline(@Nullable Score score) {
        Teams teams = facts.details().teams();
        return score == null
                ? "none"
                : "%s %d, %s %d".formatted(teams.away(), score.away(), teams.home(), score.home());
    }

    private String reported() {
        return switch (requireNonNull(facts.latest()).status()) {
            case SCHEDULED -> "is still to come";
            case LIVE -> "is live";
            case INTERRUPTED -> "is interrupted";
            case POSTPONED -> "is postponed";
            case FINAL -> "has ended";
            case CANCELLED -> "is cancelled";
        };
    }

    /** With what the operator must send to accept the sources' word. A game that has been paid keeps its status. */
    private void propose(Alert.Kind kind, String what) {
        ReportedResult latest = requireNonNull(facts.latest());
        boolean moves = latest.status() == EventStatus.FINAL || (facts.isContested() && !latest.fromRules1());
        Score score = kind == Alert.Kind.SCORE_DISPUTED || latest.status() == EventStatus.FINAL ? latest.score() : null;
        causes.add(new Alerts.Cause(kind, sentence(what), score, moves ? latest.status() : null, null, null));
    }

    private void add(Alert.Kind kind, String what) {
        causes.add(new Alerts.Cause(kind, sentence(what)));
    }

    private String sentence(String what) {
        return facts.details().title() + ": " + what + ".";
    }

    private static boolean isOnScore(Market market) {
        return market.spec().isDecidedByScore();
    }

    private static Fixture fixture(EventDetails details) {
        return Fixture.of("", details, List.of(), List.of());
    }
}
