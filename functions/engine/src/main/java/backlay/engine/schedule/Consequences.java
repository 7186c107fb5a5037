package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.evidence.Contact;
import backlay.engine.evidence.Facts;
import backlay.engine.evidence.Lookalike;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.league.League;
import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Settlement;
import backlay.engine.market.SuspendedReason;
import backlay.engine.market.VoidReason;
import backlay.engine.monitoring.Outages;
import backlay.engine.settlement.Settler;
import backlay.engine.trading.Market;
import backlay.engine.trading.MarketLifecycle.TradingStatus;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some facts about an event allow now: which markets take bets, which are paid, and when that will next change. It
 * changes nothing, and gives the same answers before and after they are carried out, so acting, alerts and previews agree.
 */
final class Consequences {

    /** How long a live game may go unreported before bets on it would be made blind. */
    static final Duration SILENCE = Duration.ofMinutes(5);

    /** How long makers have to cancel after an outage. */
    static final Duration AFTER_OUTAGE = Duration.ofSeconds(30);

    /** A poller may be back a moment before the matcher, and its report is then as fresh as any. */
    private static final Duration BEFORE_OUTAGE_ENDS = Duration.ofSeconds(10);

    private static final Set<EventStatus> PLAYED =
            EnumSet.of(EventStatus.LIVE, EventStatus.INTERRUPTED, EventStatus.FINAL);

    /** A result that the operator is giving one market. */
    record ByHand(Market market, Settler.Decision decision) {}

    private final ConsequenceCalculator calculator;
    private final Outages outages;
    private final Event event;
    private final @Nullable ByHand byHand;
    private final long now;
    private Facts facts;

    Consequences(ConsequenceCalculator calculator, Event event, Facts established, @Nullable ByHand byHand) {
        this.calculator = calculator;
        this.outages = calculator.outages();
        this.event = event;
        this.byHand = byHand;
        now = calculator.clock().now();
        facts = established;
        // No source can be heard during an outage, so no time counts as having stood.
        if (!outages.isOngoing()) {
            facts = factsBy(now);
        }
        if (isSettledOutright()) {
            facts = Deadlines.with(facts, facts.details().withStatus(EventStatus.FINAL), now);
        }
    }

    Event event() {
        return event;
    }

    /** Those given, and whatever has fallen due on them. */
    Facts facts() {
        return facts;
    }

    @Nullable
    ByHand byHand() {
        return byHand;
    }

    /** As things will be once a source's word that is waiting has stood for the settle delay. */
    Consequences afterSettleDelay() {
        Long standsAt = facts.cancellationStandsAt() != null ? voidsAt() : settlesAt();
        return standsAt == null ? this : calculator.of(event, factsBy(standsAt), byHand);
    }

    @Nullable
    Long settlesAt() {
        return heldBack(facts.finalStandsAt());
    }

    /** A game that is not played is void. One that is not heard of is not: silence is no result. */
    @Nullable
    Long voidsAt() {
        if (mayBePlayedAsAnother()) {
            return null;
        }
        Long cancelledAt = facts.cancellationStandsAt();
        boolean stopped = facts.status() == EventStatus.POSTPONED || facts.status() == EventStatus.INTERRUPTED;
        boolean mayBePlayed =
                facts.identity().unread() != null || (facts.isContested() && !facts.isReported(EventStatus.CANCELLED));
        if (cancelledAt == null && stopped && isGame() && !mayBePlayed) {
            return heldBack(facts.evidence().deadline());
        }
        return heldBack(cancelledAt);
    }

    /** The result that a market is to be given, if it is another than it has. */
    Settler.@Nullable Decision decision(Market market) {
        Settler.Decision decision = decisionDue(market);
        Settlement earlier = market.lifecycle.settlement();
        return decision == null || (earlier != null && earlier.result().paysLike(decision.result())) ? null : decision;
    }

    /** The result that a market has, or is to be given. */
    @Nullable
    MarketResult result(Market market) {
        Settler.Decision decision = decision(market);
        return decision != null
                ? decision.result()
                : market.lifecycle.settlement() == null
                        ? null
                        : market.lifecycle.settlement().result();
    }

    /** Whether this would change a result that can no longer be corrected. */
    boolean isTooLate() {
        return event.markets().stream()
                .anyMatch(market -> decision(market) != null
                        && market.lifecycle.settlement() != null
                        && now >= market.lifecycle.settlement().finalAt());
    }

    boolean isSettledByHand(Market market) {
        return market.lifecycle.isSettledByHand() || (byHand != null && byHand.market == market);
    }

    List<Market> unsettled() {
        return event.markets().stream().filter(market -> result(market) == null).toList();
    }

    TradingStatus tradingStatus(Market market) {
        MarketResult result = result(market);
        if (result != null || facts.status().hasEnded()) {
            return TradingStatus.of(
                    result == null ? MarketStatus.CLOSED : result.isVoid() ? MarketStatus.VOID : MarketStatus.SETTLED);
        }
        League league = calculator.leagues().orDefault(facts.details().league());
        SuspendedReason reason =
                market.lifecycle.isSuspendedByOperator() ? SuspendedReason.OPERATOR : suspension(market, league);
        if (reason == null && market.lifecycle.isLapsing()) {
            reason = SuspendedReason.LAPSING;
        }
        int delaySeconds =
                isLive() ? requireNonNullElse(facts.details().betDelaySeconds(), league.betDelaySeconds()) : 0;
        return new TradingStatus(
                reason == null ? MarketStatus.OPEN : MarketStatus.SUSPENDED, reason, isLive(), delaySeconds);
    }

    /** Whether a possible duplicate is under way or over, so that this game may be too. */
    boolean mayBePlayedAsAnother() {
        return facts.identity().lookalikes().stream().anyMatch(this::mayBePlayedAs);
    }

    boolean isLive() {
        return facts.status() == EventStatus.LIVE;
    }

    /** Whether it is still scheduled, but may have begun. */
    boolean awaitsStart() {
        return facts.status() == EventStatus.SCHEDULED
                && (openUntil() <= now || !facts.details().scoreOrNil().equals(Score.NIL));
    }

    /**
     * Whether bets are safe only while a source keeps reporting: on a live game, unless the operator keeps both its status and
     * its score, and on the day of a polled game whose time is unknown.
     */
    boolean needsNews() {
        if (isLive()) {
            boolean reported = event.isReported() || facts.latest() != null;
            return reported && !(facts.operatorKeeps(EventField.STATUS) && facts.operatorKeeps(EventField.SCORE));
        }
        return facts.status() == EventStatus.SCHEDULED && facts.details().earliestStart() <= now && !awaitsStart();
    }

    /** Whether its source has gone quiet. After an outage, the sources are first given time to be heard. */
    boolean isSilent() {
        return needsNews() && silentAt() <= now && !isAfterOutage();
    }

    /** Whether a game that should have been played has had neither a result nor other news for too long. */
    boolean isOverdue() {
        return isGame()
                && (isLive() || facts.status() == EventStatus.SCHEDULED)
                && facts.evidence().deadline() <= now;
    }

    /** Whether an outage could cost anybody money here: by stale prices in play, or by a timer that no source could stop. */
    boolean isExposedToOutages() {
        boolean mayStart = facts.status() == EventStatus.SCHEDULED
                && isGame()
                && facts.details().earliestStart() <= now
                && !isOverdue();
        boolean waiting = settlesAt() != null || facts.cancellationStandsAt() != null;
        return !unsettled().isEmpty()
                && (isLive() || needsNews() || waiting || (event.hasHadOrder() && (mayStart || voidsAt() != null)));
    }

    /** An event stays until all of its results have been paid and none can be corrected, and a game also until it has ended. */
    OptionalLong retiresAt() {
        if (!facts.status().hasEnded() && (isGame() || event.markets().isEmpty())) {
            return OptionalLong.empty();
        }
        if (event.markets().isEmpty()) {
            return OptionalLong.of(facts.evidence().deadline());
        }
        List<Settlement> settlements = event.markets().stream()
                .map(market -> market.lifecycle.settlement())
                .filter(Objects::nonNull)
                .toList();
        return settlements.size() < event.markets().size()
                        || event.markets().stream().anyMatch(market -> market.lifecycle.isPaying())
                ? OptionalLong.empty()
                : settlements.stream().mapToLong(Settlement::finalAt).max();
    }

    /** When time alone will next change any of this. */
    OptionalLong nextChange() {
        LongStream.Builder times = LongStream.builder();
        if (facts.status() == EventStatus.SCHEDULED) {
            times.add(facts.details().earliestStart()).add(openUntil());
        }
        if (isGame() && (isLive() || facts.status() == EventStatus.SCHEDULED)) {
            times.add(facts.evidence().deadline());
        }
        if (needsNews()) {
            times.add(silentAt());
        }
        if (isLive() || needsNews()) {
            times.add(outages.endedAt() + AFTER_OUTAGE.toMillis());
        }
        Stream.of(settlesAt(), voidsAt()).filter(Objects::nonNull).forEach(times::add);
        retiresAt().ifPresent(times);
        // A market's bets are let go when its own corrections close.
        event.markets().stream()
                .map(market -> market.lifecycle.settlement())
                .filter(Objects::nonNull)
                .forEach(settlement -> times.add(settlement.finalAt()));
        return times.build().filter(at -> at > now).min();
    }

    private boolean mayBePlayedAs(Lookalike lookalike) {
        ReceivedReport report = lookalike.report();
        if (report == null || !PLAYED.contains(report.details().status())) {
            return false;
        }
        long gap = Math.abs(report.details().startsAt() - facts.details().startsAt());
        return gap <= GameMatcher.SAME_START.toMillis()
                || (lookalike.mayHaveMoved() && facts.status() == EventStatus.SCHEDULED);
    }

    private Facts factsBy(long time) {
        Long settlesAt = settlesAt();
        if (settlesAt != null && settlesAt <= time) {
            return facts.decidedBy(Settlement.Source.FEED);
        }
        Long voidsAt = voidsAt();
        if (voidsAt != null && voidsAt <= time) {
            Settlement.Source source =
                    facts.cancellationStandsAt() != null ? Settlement.Source.FEED : Settlement.Source.RULE;
            return Deadlines.with(facts, facts.details().withStatus(EventStatus.CANCELLED), now)
                    .decidedBy(source);
        }
        return facts;
    }

    /** After an outage a timer waits a further settle delay, in which the sources can be heard. */
    private @Nullable Long heldBack(@Nullable Long dueAt) {
        return dueAt == null
                ? null
                : Math.max(
                        dueAt,
                        outages.endedAt() + calculator.config().settings().settleDelayMillis());
    }

    private Settler.@Nullable Decision decisionDue(Market market) {
        if (isSettledByHand(market)) {
            return byHand != null && byHand.market == market ? byHand.decision : null;
        }
        Settlement.Source source = facts.evidence().decidedBy();
        Score score = facts.details().score();
        if (source != null && facts.status() == EventStatus.CANCELLED) {
            VoidReason reason = source == Settlement.Source.RULE ? VoidReason.NOT_PLAYED : VoidReason.CANCELLED;
            return new Settler.Decision(MarketResult.voided(reason), source, null, null);
        }
        return source != null && score != null && market.spec().isDecidedByScore()
                ? new Settler.Decision(market.spec().result(score), source, score, null)
                : null;
    }

    /** One whose markets are all void has not been decided, and they can be made again. */
    private boolean isSettledOutright() {
        return !isGame()
                && !facts.status().hasEnded()
                && unsettled().isEmpty()
                && event.markets().stream()
                        .anyMatch(market -> !requireNonNull(result(market)).isVoid());
    }

    private @Nullable SuspendedReason suspension(Market market, League league) {
        if (facts.identity().mergedInto() != null) {
            return SuspendedReason.DUPLICATE;
        }
        if (facts.identity().unread() != null) {
            return SuspendedReason.TEAMS_CHANGED;
        }
        if (facts.cancellationStandsAt() != null) {
            return SuspendedReason.CANCELLATION_REPORTED;
        }
        if (facts.isContested() || mayBePlayedAsAnother()) {
            return SuspendedReason.RESULT_DISPUTED;
        }
        if (isLive()
                && facts.latest() != null
                && facts.latest().extraTime()
                && market.spec().isDecidedByScore()) {
            return SuspendedReason.EXTRA_TIME;
        }
        if (isLive() && isAfterOutage()) {
            return SuspendedReason.OUTAGE;
        }
        if (needsNews() && !hasFreshNews()) {
            return SuspendedReason.FEED_SILENT;
        }
        return switch (facts.status()) {
            case SCHEDULED -> awaitsStart() ? SuspendedReason.AWAITING_START : null;
            case LIVE -> league.inPlay() ? null : SuspendedReason.NO_IN_PLAY;
            case INTERRUPTED -> SuspendedReason.INTERRUPTED;
            case POSTPONED -> SuspendedReason.POSTPONED;
            case FINAL, CANCELLED -> null;
        };
    }

    private boolean hasFreshNews() {
        Contact contact = facts.contact();
        boolean sinceOutage =
                !outages.isOngoing() && contact.heardAt() >= outages.endedAt() - BEFORE_OUTAGE_ENDS.toMillis();
        return sinceOutage && !contact.failing() && now < silentAt();
    }

    private long silentAt() {
        return facts.contact().heardAt() + SILENCE.toMillis();
    }

    private boolean isAfterOutage() {
        return outages.isOngoing() || now < outages.endedAt() + AFTER_OUTAGE.toMillis();
    }

    /** With no time known, a polled feed will say when the game begins, but a file will not. */
    private long openUntil() {
        EventDetails details = facts.details();
        boolean watched = details.dayStartsAt() != null && facts.contact().fetchedAt() != null;
        return details.earliestStart() + (watched ? EventDetails.DAY.toMillis() : 0);
    }

    private boolean isGame() {
        return facts.details().kind() == EventKind.GAME;
    }
}
