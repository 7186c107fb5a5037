package backlay.engine;

import static backlay.engine.id.Partitions.HOME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Ledger;
import backlay.engine.account.Transfer;
import backlay.engine.alert.Alert;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.fixture.Cluster;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.MarketKind;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Conditions;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.OrderType;
import backlay.engine.order.SelfTrade;
import backlay.engine.order.TimeInForce;
import backlay.engine.partition.PartitionLink;
import backlay.engine.partition.PendingRequests;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What can happen while messages are on their way. {@code PartitionsPropertiesTest} has all that happens when they are not. */
class PartitionsTest {
    private static final long HUNDRED = 10_000;

    private final Cluster cluster = new Cluster(3);
    private final MarketId first = marketIn(1);
    private final MarketId second = marketIn(2);

    @BeforeEach
    void openAccounts() {
        for (String id : List.of("ann", "bob", "cat")) {
            cluster.send(
                    HOME,
                    new Command.OpenAccount(id, AccountSettings.Change.NONE, Scenario.draft(id, ApiKey.Scope.WRITE)));
            cluster.send(HOME, new Command.MoveMoney(id, Transfer.Kind.DEPOSIT, HUNDRED, "first"));
        }
    }

    @AfterEach
    void nothingIsLeftInTransit() {
        cluster.deliverAll();
        assertThat(cluster.ledger().balances()).isTrue();
        assertThat(cluster.ledger().sentCents()).isZero();
    }

    @Test
    void onlyTheFirstOrderInAPartitionWaitsForMoney() {
        Request waiting = cluster.submit(1, back("ann", first, 500));
        assertThat(cluster.answerTo(waiting)).isEmpty();
        cluster.deliver(1, HOME);
        assertThat(cluster.ledger().sentCents()).isPositive();
        assertThat(cluster.account("ann").availableCents()).isEqualTo(HUNDRED);
        cluster.deliver(HOME, 1);

        assertThat(orderOf(waiting).status()).isEqualTo(OrderStatus.OPEN);
        assertThat(orderOf(cluster.submit(1, back("ann", first, 500))).status()).isEqualTo(OrderStatus.OPEN);
    }

    @Test
    void twoOrdersThatRaceForTheSameMoneyCannotBothHaveIt() {
        Request one = cluster.submit(1, back("ann", first, 6_000));
        Request other = cluster.submit(2, back("ann", second, 6_000));
        cluster.deliverAll();

        assertThat(orderOf(one).status()).isEqualTo(OrderStatus.OPEN);
        assertThat(refusalOf(other).detail()).contains("40.00 is available");
    }

    @Test
    void aRepeatOfAWaitingRequestAndRepeatedOrLateMessagesDoNothing() {
        Command order = back("ann", first, 500);
        Request waiting = cluster.submit(1, order);
        cluster.apply(1, waiting, order);
        Command.Envelope fundsRequest = cluster.envelope(1, HOME);
        cluster.apply(HOME, null, new Command.Envelope(1, fundsRequest.first() + 1, 0, fundsRequest.messages()));
        assertThat(cluster.ledger().sentCents()).as("after a gap").isZero();

        cluster.deliverAll();
        Ledger home = cluster.engine(HOME).ledger();
        cluster.apply(HOME, null, fundsRequest);

        assertThat(cluster.engine(HOME).ledger()).isEqualTo(home);
        assertThat(cluster.account("ann").heldCents()).isEqualTo(500);
    }

    @Test
    void aRecallThatACorrectionOvertakesGrantsNothingThatIsBeingTakenBack() {
        MarketId atHome = marketIn(HOME);
        cluster.send(HOME, back("ann", atHome, HUNDRED));
        cluster.send(HOME, lay("bob", atHome, HUNDRED));
        cluster.send(HOME, news(atHome, EventStatus.FINAL, Game.HOME_WIN));
        cluster.send(HOME, LargeMarketsTest.deferringAll());
        cluster.submit(1, back("ann", first, 3 * HUNDRED));
        cluster.deliver(1, HOME);

        cluster.send(HOME, news(atHome, EventStatus.FINAL, Game.AWAY_WIN));
        Request spending = cluster.submit(1, back("ann", first, HUNDRED));
        cluster.deliverAll();

        assertThat(refusalOf(spending).detail()).contains("0.00 is available");
        assertThat(cluster.account("ann").availableCents()).isZero();
    }

    @Test
    void aCancelReachesAnOrderThatIsWaitingForMoney() {
        cluster.send(1, lay("bob", first, 500));
        Request waiting = cluster.submit(1, back("ann", first, 500));

        cluster.send(1, new Command.CancelOrders("ann", new OrderFilter(first, null, null, null)));

        assertThat(orderOf(waiting).reason()).isEqualTo(CancelReason.REQUESTED);
        assertThat(orderOf(waiting).fills().matchedMillionths()).isZero();
    }

    @Test
    void soDoesAMissedHeartbeat() {
        cluster.send(1, new Command.Heartbeat("ann", null, 1));
        Request waiting = cluster.submit(1, back("ann", first, 500));

        cluster.setTime(Scenario.OPENING + 1_000);
        cluster.deliverAll();

        assertThat(orderOf(waiting).reason()).isEqualTo(CancelReason.HEARTBEAT);
    }

    @Test
    void soDoesAFreezeWhoseAnswerWaitsForEveryPartition() {
        Request waiting = cluster.submit(1, back("ann", first, 500));
        Request freeze = cluster.submit(
                HOME, new Command.ChangeAccount("ann", new AccountSettings.Change(null, null, null, true, null)));
        cluster.deliver(HOME, 1);
        cluster.deliver(1, HOME);
        assertThat(cluster.answerTo(freeze)).isEmpty();

        cluster.deliverAll();

        assertThat(cluster.answerTo(freeze)).isPresent();
        assertThat(refusalOf(waiting).code()).isEqualTo(Code.ACCOUNT_FROZEN);
    }

    @Test
    void soDoesACashOut() {
        cluster.send(1, lay("bob", first, 500));
        cluster.send(1, back("ann", first, 500));
        cluster.send(1, back("bob", first, 500));
        Request waiting = cluster.submit(1, back("ann", first, 9_000));

        cluster.send(1, new Command.CashOut("ann", first, null));

        assertThat(orderOf(waiting).reason()).isEqualTo(CancelReason.CASHED_OUT);
        assertThat(cluster.account("ann").heldCents()).isZero();
    }

    @Test
    void soDoesItsOwnExpiry() {
        OrderTerms brief = terms(Side.BACK, 500).expiringAt(Scenario.OPENING + 1_000);
        Request waiting = cluster.submit(1, new Command.PlaceOrder("ann", first, "home", brief));

        cluster.setTime(Scenario.OPENING + 1_000);
        cluster.deliverAll();

        assertThat(orderOf(waiting).reason()).isEqualTo(CancelReason.EXPIRED);
    }

    @Test
    void anAmendmentCannotOvertakeOneThatIsWaitingForMoney() {
        OrderId order = orderOf(cluster.send(1, back("ann", first, 500))).id();
        Request higher = cluster.submit(1, new Command.AmendOrder("ann", new Command.Amendment(order, 9_000L, null)));

        Request lower = cluster.submit(1, new Command.AmendOrder("ann", new Command.Amendment(order, 200L, null)));
        cluster.deliverAll();

        assertThat(refusalOf(lower).code()).isEqualTo(Code.ORDER_PENDING);
        assertThat(orderOf(higher).terms().stakeCents()).isEqualTo(9_000);
    }

    @Test
    void norIsItHeldUpByALaterOne() {
        OrderId one = orderOf(cluster.send(1, back("ann", first, 500))).id();
        OrderId other = orderOf(cluster.send(1, back("ann", first, 500))).id();
        Request earlier = cluster.submit(1, new Command.AmendOrder("ann", new Command.Amendment(one, 4_000L, null)));
        List<Command.Amendment> both =
                List.of(new Command.Amendment(other, 4_000L, null), new Command.Amendment(one, 200L, null));

        cluster.send(1, new Command.Batch("ann", List.of(), both, List.of()));

        assertThat(orderOf(earlier).terms().stakeCents()).isEqualTo(4_000);
        assertThat(cluster.order(one).terms().stakeCents()).isEqualTo(200);
    }

    @Test
    void anAccountThatHasRunDryCostsAFewRecallsAndOnlyItsOwnRoom() {
        List<Request> hopeless = Stream.generate(() -> cluster.submit(1, back("ann", first, 2 * HUNDRED)))
                .limit(PendingRequests.MAX_WAITING_OF_AN_ACCOUNT)
                .toList();
        Request oneTooMany = cluster.submit(1, back("ann", first, 2 * HUNDRED));
        Request anothers = cluster.submit(1, back("bob", first, 500));
        long toldBefore = messagesTo(2);

        cluster.deliverAll();

        assertThat(hopeless).map(this::refusalOf).allMatch(refusal -> refusal.code() == Code.INSUFFICIENT_FUNDS);
        assertThat(refusalOf(oneTooMany).code()).isEqualTo(Code.LIMIT_EXCEEDED);
        assertThat(orderOf(anothers).status()).isEqualTo(OrderStatus.OPEN);
        assertThat(messagesTo(2) - toldBefore).as("recalls").isEqualTo(2);
    }

    @Test
    void anOrderThatSatOutAGoalLapses() {
        Request waiting = cluster.submit(1, back("ann", first, 500));

        cluster.send(1, news(first, EventStatus.LIVE, new Score(0, 1)));

        assertThat(orderOf(waiting).reason()).isEqualTo(CancelReason.LAPSED);
    }

    @Test
    void aBatchsCancelsDoNotWaitForItsOrders() {
        OrderId old = orderOf(cluster.send(1, back("ann", first, 500))).id();
        Command.Placement larger = new Command.Placement(first, "home", terms(Side.BACK, 9_000), old, 0);

        Request batch = cluster.submit(1, new Command.Batch("ann", List.of(old), List.of(), List.of(larger)));

        assertThat(cluster.order(old).status()).isEqualTo(OrderStatus.CANCELLED);
        assertThat(cluster.answerTo(batch)).isEmpty();
        cluster.deliverAll();
        assertThat(cluster.account("ann").heldCents()).isEqualTo(9_000);
    }

    @Test
    void theOrderThatSetsOffAStopIsAnsweredOnceThatHasItsMoney() {
        OrderId stop = placeAStopOfCats();
        Request trigger = cluster.submit(1, back("ann", first, 100));
        assertThat(cluster.answerTo(trigger)).isEmpty();
        assertThat(cluster.answerTo(cluster.submit(1, lay("bob", first, 100))))
                .as("an order that set off nothing")
                .isPresent();

        cluster.deliverAll();

        assertThat(orderOf(trigger).status()).isEqualTo(OrderStatus.MATCHED);
        assertThat(cluster.order(stop).status()).isEqualTo(OrderStatus.MATCHED);
    }

    @Test
    void aStopWhoseMarketIsSuspendedMeanwhileDoesNotTrade() {
        OrderId stop = placeAStopOfCats();
        Request trigger = cluster.submit(1, back("ann", first, 100));

        cluster.send(1, new Command.SuspendMarket(first, true));

        assertThat(cluster.answerTo(trigger)).isPresent();
        assertThat(cluster.order(stop).status()).isEqualTo(OrderStatus.WAITING);
    }

    @Test
    void moneyThatComesFreeAnywherePaysADebtFirst() {
        OrderId elsewhere = orderOf(cluster.send(2, back("ann", second, 3_000))).id();
        cluster.send(HOME, new Command.Adjust("ann", -9_000, "fee", "A fee", null));
        assertThat(cluster.engine(HOME).state().partition().alerts())
                .extracting(Alert::account)
                .containsExactly("ann");

        cluster.submit(2, new Command.CancelOrder("ann", elsewhere));
        Request tooMuch = cluster.submit(2, back("ann", second, 1_001));
        cluster.deliverAll();

        assertThat(refusalOf(tooMuch).detail()).contains("10.00 is available");
    }

    @Test
    void aChargeThatOtherPartitionsCanCoverRaisesNoAlert() {
        cluster.send(
                2,
                new Command.CancelOrder(
                        "ann",
                        orderOf(cluster.send(2, back("ann", second, HUNDRED))).id()));

        cluster.send(HOME, new Command.Adjust("ann", -9_000, "fee", "A fee", null));

        assertThat(cluster.engine(HOME).state().partition().alerts()).isEmpty();
    }

    @Test
    void aCorrectionAtHomeThatRepaysItsOwnDebtIsAnsweredWithNoMessages() {
        MarketId moneyline = marketIn(HOME);
        String event = eventIn(HOME, "game");
        MarketId threeWay = ((Answer.OfMarket)
                        cluster.send(HOME, new Command.AddScoreMarket(event, MarketKind.THREE_WAY, null, null)))
                .market()
                .id();
        List.of(
                        back("ann", moneyline, 5_000),
                        lay("bob", moneyline, 5_000),
                        lay("ann", threeWay, 5_000),
                        back("cat", threeWay, 5_000))
                .forEach(order -> cluster.send(HOME, order));
        cluster.send(HOME, news(moneyline, EventStatus.FINAL, new Score(1, 0)));
        cluster.send(HOME, new Command.MoveMoney("ann", Transfer.Kind.WITHDRAWAL, 9_000, "most of it"));

        Request correction = cluster.submit(HOME, news(moneyline, null, new Score(0, 1)));

        assertThat(cluster.answerTo(correction)).isPresent();
    }

    @Test
    void aBatchRequestsFundsAgainIfItsOwnStopHasSpentTheGrant() {
        cluster.send(HOME, new Command.MoveMoney("cat", Transfer.Kind.DEPOSIT, 3 * HUNDRED, "more"));
        placeAStopOfCats();
        Command.Placement large = new Command.Placement(first, "home", terms(Side.BACK, HUNDRED), null, 0);

        cluster.send(1, new Command.Batch("cat", List.of(), List.of(), List.of(large, large)));

        assertThat(cluster.account("cat").heldCents()).isEqualTo(2 * HUNDRED + 500);
    }

    @Test
    void aLeagueThatTwoPartitionsMeetAtOnceGetsOneSpelling() {
        cluster.submit(1, new Command.PutEvent(eventIn(1, "chess"), game("Chess")));
        cluster.send(2, new Command.PutEvent(eventIn(2, "chess"), game("CHESS")));

        assertThat(cluster.seen(2).events().get(eventIn(2, "chess")).details().league())
                .isEqualTo("Chess");
    }

    @Test
    void anAcknowledgementOfMessagesNeverSentStopsThePartition() {
        assertThatThrownBy(() -> cluster.apply(HOME, null, new Command.Envelope(1, 1, 999, List.of())))
                .isInstanceOf(BrokenInvariant.class);
    }

    /** Ann and Bob have money in the partition, and Bob a lay at evens. Cat has none there. */
    private OrderId placeAStopOfCats() {
        cluster.send(
                1,
                new Command.CancelOrder(
                        "ann", orderOf(cluster.send(1, back("ann", first, 100))).id()));
        cluster.send(1, lay("bob", first, 1_000));
        Conditions trigger = new Conditions(Odds.EVENS, null, false, false, SelfTrade.CANCEL_NEW, null, false);
        OrderTerms stop =
                new OrderTerms(Side.BACK, 500, Odds.EVENS, OrderType.STOP_LIMIT, TimeInForce.GTC, null, null, trigger);
        return orderOf(cluster.send(1, new Command.PlaceOrder("cat", first, "home", stop)))
                .id();
    }

    private MarketId marketIn(int partition) {
        String event = eventIn(partition, "game");
        Answer made = cluster.send(partition, new Command.PutEvent(event, Game.listing(event, null, null)));
        return ((Answer.OfEvent) made).event().markets().get(0);
    }

    private String eventIn(int partition, String prefix) {
        return IntStream.range(0, 100)
                .mapToObj(number -> prefix + number)
                .filter(id -> cluster.partitions().ofEvent(id) == partition)
                .findFirst()
                .orElseThrow();
    }

    private long messagesTo(int partition) {
        return cluster.engine(HOME).links().stream()
                .filter(link -> link.peer() == partition)
                .mapToLong(PartitionLink::sent)
                .sum();
    }

    private Command news(MarketId market, EventStatus status, Score score) {
        EventChange change = new EventChange(null, null, null, null, status, score, null);
        return new Command.ChangeEvent(eventIn(market.partition(), "game"), change, null);
    }

    private static EventChange game(String league) {
        return new EventChange(league, "Owls", "Foxes", Scenario.KICK_OFF, null, null, null);
    }

    private static Command back(String account, MarketId market, long stakeCents) {
        return new Command.PlaceOrder(account, market, "home", terms(Side.BACK, stakeCents));
    }

    private static Command lay(String account, MarketId market, long stakeCents) {
        return new Command.PlaceOrder(account, market, "home", terms(Side.LAY, stakeCents));
    }

    private static OrderTerms terms(Side side, long stakeCents) {
        return OrderTerms.limit(side, stakeCents, Odds.EVENS, TimeInForce.GTC);
    }

    private OrderState orderOf(Request request) {
        return orderOf(cluster.answerTo(request).orElseThrow());
    }

    private static OrderState orderOf(Answer answer) {
        return Scenario.expect(Answer.OfOrder.class, answer).order();
    }

    private Answer.Refused refusalOf(Request request) {
        return Scenario.expect(Answer.Refused.class, cluster.answerTo(request).orElseThrow());
    }
}
