package backlay.engine.rules1;

import static java.util.Objects.requireNonNull;

import backlay.engine.alert.Alert;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.league.League;
import backlay.engine.market.MarketResult;
import backlay.engine.market.Settlement;
import backlay.engine.market.SuspendedReason;
import backlay.engine.market.VoidReason;
import backlay.engine.monitoring.Alerts;
import backlay.engine.runtime.LogClock;
import backlay.engine.schedule.Event;
import backlay.engine.schedule.Events;
import backlay.engine.schedule.GameIndex;
import backlay.engine.schedule.Leagues;
import backlay.engine.schedule.Rules1Notes;
import backlay.engine.settlement.Settler;
import backlay.engine.trading.Market;
import backlay.engine.trading.Position;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an event's markets in line with the event and the time. Whatever changes, {@link #review} works out afresh how
 * each market should stand and when to look again, so there is no table of transitions to get wrong.
 */
record Rules1Lifecycle(
        LogClock clock, Alerts alerts, Leagues leagues, Events events, GameIndex gameIndex, Settler settler) {
    /** For events that have just been restored. */
    void setTimers() {
        events.all().forEach(this::setTimer);
    }

    /** Makes an event, with its league's markets. The caller reviews it. */
    Event open(String id, EventDetails details, @Nullable String replaces) {
        League league = leagues.named(details.league());
        Event event = events.open(id, details.inLeague(league.id()), replaces);
        gameIndex.index(event);
        event.rules1().deadline = Rules1Deadlines.of(details, clock.now());
        events.openUsualMarkets(event, league);
        openLines(event, league);
        return event;
    }

    /** Takes in new details. The caller reviews the event. */
    void change(Event event, EventDetails details) {
        EventDetails before = event.details();
        League league = leagues.named(details.league());
        event.describe(details.inLeague(league.id()));
        if (!event.details().equals(before)) {
            gameIndex.index(event);
            event.rules1().deadline = Rules1Deadlines.after(before, event.rules1().deadline, details, clock.now());
        }
        boolean scored = !details.scoreOrNil().equals(before.scoreOrNil());
        boolean moved = details.status() != before.status();
        boolean started = moved && details.status() == EventStatus.LIVE;
        if (started) {
            event.rules1().coverage = event.rules1().coverage.heard(clock.now(), null);
        }
        for (Market market : event.markets()) {
            if (scored || moved) {
                market.lifecycle.raiseVersion();
            }
            if ((scored || started) && !details.status().hasEnded()) {
                Rules1MarketStatusRules.lapse(market);
            }
        }
        openLines(event, league);
    }

    private void openLines(Event event, League league) {
        if (event.details().startsAt() > clock.now()) {
            events.openLines(event, event.details(), league);
        }
    }

    /**
     * Settles what the final score decides.
     *
     * @param correcting whether it is another score for a game that was over, and so also replaces earlier results
     */
    void payOnScore(Event event, Settlement.Source source, boolean correcting) {
        Score score = event.details().score();
        if (score != null) {
            event.rules1().scoring = Rules1Notes.Scoring.PAID;
            for (Market market : decidedByScore(event, correcting)) {
                settler.settle(market, new Settler.Decision(market.spec().result(score), source, score, null));
            }
        }
    }

    /** Whether paying on this score would change a result that can no longer be corrected. */
    boolean isTooLate(Event event, Score score) {
        return decidedByScore(event, true).stream()
                .anyMatch(market -> settler.isTooLate(market, market.spec().result(score)));
    }

    /**
     * Does all that is due.
     *
     * @param source whose word brought the event to where it is
     */
    void review(Event event, Settlement.Source source) {
        Long scoreDueAt = event.rules1().scoring.dueAt();
        if (scoreDueAt != null && scoreDueAt <= clock.now()) {
            payOnScore(event, Settlement.Source.FEED, false);
        }
        Long deadline = event.rules1().deadline;
        if (deadline != null && deadline <= clock.now()) {
            passDeadline(event);
        }
        if (event.details().status() == EventStatus.CANCELLED) {
            voidAll(event, VoidReason.CANCELLED, source);
        }
        League league = leagues.named(event.details().league());
        watchSilence(event);
        for (Market market : event.markets()) {
            if (market.lifecycle.settlement() == null) {
                Rules1MarketStatusRules.update(event, market, league, clock.now());
            }
        }
        gameIndex.list(event);
        if (retiresAt(event).orElse(Long.MAX_VALUE) <= clock.now()) {
            gameIndex.retire(event);

            events.retire(event);
        } else {
            setTimer(event);
        }
    }

    /** A game that is not played is void. One that is not heard of is not: silence is no result. */
    private void passDeadline(Event event) {
        EventDetails details = event.details();
        if (details.status() == EventStatus.POSTPONED || details.status() == EventStatus.INTERRUPTED) {
            change(event, details.withStatus(EventStatus.CANCELLED));
            voidAll(event, VoidReason.NOT_PLAYED, Settlement.Source.RULE);
        } else if (!details.status().hasEnded()) {
            event.rules1().deadline = null;
            if (event.markets().stream().anyMatch(Rules1Lifecycle::hasOpenBets)) {
                String detail =
                        "Nothing has been heard of %s for %d hours, and it has bets. Send its result, or cancel it."
                                .formatted(details.title(), Rules1Deadlines.LONGEST_UNRESOLVED.toHours());
                alerts.raise(Alerts.Subject.ofEvent(event.id()), new Alerts.Cause(Alert.Kind.NO_RESULT, detail));
            }
        }
    }

    /** The alert comes as silence first reaches a market, and goes when the silence does. */
    private void watchSilence(Event event) {
        if (!Rules1Deadlines.isSilent(event, clock.now())) {
            alerts.withdraw(Alerts.Subject.ofEvent(event.id()), Alert.Kind.FEED_SILENT);
        } else if (alerts.find(Alerts.Subject.ofEvent(event.id()), Alert.Kind.FEED_SILENT)
                        .isEmpty()
                && event.markets().stream().anyMatch(Rules1Lifecycle::isYetToFallSilent)) {
            String detail =
                    "%s is live, and no report has named it for %d minutes, so it is suspended until one does. Check the feed."
                            .formatted(event.details().title(), Rules1Deadlines.SILENCE.toMinutes());
            alerts.raise(Alerts.Subject.ofEvent(event.id()), new Alerts.Cause(Alert.Kind.FEED_SILENT, detail));
        }
    }

    private static boolean isYetToFallSilent(Market market) {
        return market.lifecycle.status().isTrading()
                && market.lifecycle.tradingStatus().suspendedReason() != SuspendedReason.FEED_SILENT;
    }

    private static boolean hasOpenBets(Market market) {
        return market.lifecycle.settlement() == null
                && market.positions.stream().anyMatch(Position::hasBets);
    }

    private void voidAll(Event event, VoidReason reason, Settlement.Source source) {
        for (Market market : event.markets()) {
            if (market.lifecycle.settlement() == null) {
                settler.settle(market, new Settler.Decision(MarketResult.voided(reason), source, null, null));
            }
        }
    }

    /** Scores always leave alone a market that the operator settled while it was open. */
    private static List<Market> decidedByScore(Event event, boolean correcting) {
        return event.markets().stream()
                .filter(market -> market.spec().isDecidedByScore())
                .filter(market ->
                        market.lifecycle.settlement() == null || (correcting && !market.lifecycle.wasSettledEarly()))
                .toList();
    }

    /** An event stays until none of its results can be corrected, and a game also until it has ended. */
    private static OptionalLong retiresAt(Event event) {
        boolean ended = event.details().status().hasEnded();
        if (!ended
                && (event.details().kind() == EventKind.GAME || event.markets().isEmpty())) {
            return OptionalLong.empty();
        }
        if (event.markets().isEmpty()) {
            return OptionalLong.of(requireNonNull(event.rules1().deadline));
        }
        long latest = Long.MIN_VALUE;
        for (Market market : event.markets()) {
            if (market.lifecycle.settlement() == null) {
                return OptionalLong.empty();
            }
            latest = Math.max(latest, market.lifecycle.settlement().finalAt());
        }
        return OptionalLong.of(latest);
    }

    private void setTimer(Event event) {
        LongStream.Builder times = LongStream.builder();
        if (event.details().kind() == EventKind.GAME && event.details().status() == EventStatus.SCHEDULED) {
            times.add(event.details().startsAt());
        }
        if (event.rules1().deadline != null && !event.details().status().hasEnded()) {
            times.add(event.rules1().deadline);
        }
        if (event.rules1().scoring.dueAt() != null) {
            times.add(event.rules1().scoring.dueAt());
        }
        Rules1Deadlines.silentAt(event).ifPresent(times);
        retiresAt(event).ifPresent(times);
        OptionalLong next = times.build().filter(at -> at > clock.now()).min();
        event.wakeAt(next, () -> review(event, Settlement.Source.FEED));
    }
}
