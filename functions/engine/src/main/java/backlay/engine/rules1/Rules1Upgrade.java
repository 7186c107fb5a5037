package backlay.engine.rules1;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.alert.Alert;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import backlay.engine.evidence.Contact;
import backlay.engine.evidence.Evidence;
import backlay.engine.evidence.Facts;
import backlay.engine.evidence.GameIdentity;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.evidence.ReportedResult;
import backlay.engine.market.Settlement;
import backlay.engine.market.SuspendedReason;
import backlay.engine.market.VoidReason;
import backlay.engine.monitoring.Alerts;
import backlay.engine.schedule.Event;
import backlay.engine.schedule.Rules1Notes;
import backlay.engine.trading.Market;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns what rules 1 kept about an event into evidence. It uses only what a snapshot of release 1's has, and moves no money. */
public final class Rules1Upgrade {

    private Rules1Upgrade() {}

    public static void upgrade(Alerts alerts, Event event, long now) {
        Rules1Notes notes = event.rules1();
        Rules1Notes.Coverage coverage = notes.coverage;
        EventDetails details = event.details();
        event.markets().stream()
                .filter(market -> wasSettledByHand(market, details))
                .forEach(market -> market.lifecycle.markSettledByHand());
        // A snapshot of release 1's forgot the operator's suspension of a market that had closed.
        event.markets()
                .forEach(market -> market.lifecycle.suspendByOperator(
                        market.lifecycle.tradingStatus().suspendedReason() == SuspendedReason.OPERATOR));
        Evidence evidence = new Evidence(
                new GameIdentity(coverage.teams(), event.isReported(), unread(event), List.of(), null),
                new Contact(coverage.heardAt(), coverage.fetchedAt(), false),
                latest(alerts, event, now),
                null,
                notes.scoring.paid() || details.status() == EventStatus.CANCELLED ? Settlement.Source.OPERATOR : null,
                // Rules 1 forgot a deadline once it had passed.
                requireNonNullElse(notes.deadline, now));
        event.establish(new Facts(details, event.overrides(), evidence));
    }

    private static boolean wasSettledByHand(Market market, EventDetails details) {
        Settlement settlement = market.lifecycle.settlement();
        if (settlement == null || market.lifecycle.wasSettledEarly()) {
            return settlement != null;
        }
        VoidReason reason = settlement.result().voidReason();
        if (settlement.score() == null) {
            return reason != VoidReason.CANCELLED && reason != VoidReason.NOT_PLAYED;
        }
        return details.score() == null || !market.spec().result(details.score()).paysLike(settlement.result());
    }

    /** Rules 1 kept only the names from a report that they did not read. */
    private static @Nullable ReceivedReport unread(Event event) {
        Rules1Notes.Coverage coverage = event.rules1().coverage;
        Teams teams = coverage.otherTeams();
        if (teams == null) {
            return null;
        }
        EventDetails details = event.details();
        EventChange game =
                new EventChange(details.league(), teams.home(), teams.away(), details.startsAt(), null, null, null);
        return new ReceivedReport("a source", game, null, coverage.fetchedAt(), coverage.heardAt());
    }

    /** A final that was waiting goes on waiting. Of a word that was not applied, only its alert is left. */
    private static @Nullable ReportedResult latest(Alerts alerts, Event event, long now) {
        EventDetails details = event.details();
        Long dueAt = event.rules1().scoring.dueAt();
        if (dueAt != null) {
            return new ReportedResult(EventStatus.FINAL, details.score(), dueAt, null, false, false);
        }
        Alerts.Subject subject = Alerts.Subject.ofEvent(event.id());
        Score proposed = alerts.find(subject, Alert.Kind.SCORE_DISPUTED)
                .map(Alert::proposedScore)
                .orElse(null);
        boolean saidOver = !details.status().hasEnded()
                && event.overrides().contains(EventField.STATUS)
                && alerts.find(subject, Alert.Kind.STATUS_DISPUTED).isPresent();
        if (saidOver) {
            // With no score, a final suspends the game, but cannot pay on a score that may be an old one.
            return new ReportedResult(EventStatus.FINAL, null, now, null, false, true);
        }
        EventStatus status = event.rules1().scoring.paid() ? EventStatus.FINAL : EventStatus.LIVE;
        return proposed == null ? null : new ReportedResult(status, proposed, now, null, false, true);
    }
}
