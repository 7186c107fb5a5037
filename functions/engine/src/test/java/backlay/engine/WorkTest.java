package backlay.engine;

import static backlay.engine.fixture.Balance.available;
import static backlay.engine.fixture.Progress.cancelled;
import static backlay.engine.fixture.Scenario.expect;
import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;
import static backlay.engine.order.TimeInForce.FOK;
import static backlay.engine.order.TimeInForce.GTC;
import static backlay.engine.order.TimeInForce.IOC;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.event.EventStatus;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Contest;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Progress;
import backlay.engine.fixture.Scenario;
import backlay.engine.fixture.Slip;
import backlay.engine.market.MarketKind;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No account holds the matcher for long. Work is judged here by the updates of each record, which are most of it. */
class WorkTest {
    /** An order that meets a thousand others gives 5,000, and cancels give more for their steps. */
    private static final int MOST_UPDATES = 12_000;

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.game("game");
    private final Bettor ann = exchange.bettor("ann", "1000000");
    private final Bettor bob = exchange.bettor("bob", "1000000");
    private final Bettor cat = exchange.bettor("cat", "1000000");

    @AfterEach
    void noRecordGaveTooManyUpdates() {
        assertThat(exchange.log().stream().map(step -> step.updates().size())).allMatch(count -> count < MOST_UPDATES);
    }

    @Test
    void aBatchStopsAtItsStepsAndItsOtherOrdersAreRefused() {
        rest(bob, 1000, lay(game.home(), "1").at("2"));
        rest(cat, 1000, lay(game.home(), "1").at("2"));

        List<Answer> answers =
                batch(ann, 200, back(game.home(), "1000").at("2")).place();

        assertThat(expect(Answer.OfOrder.class, answers.get(0)).order().status())
                .isEqualTo(OrderStatus.MATCHED);
        assertThat(expect(Answer.OfOrder.class, answers.get(1)).order().reason())
                .isEqualTo(CancelReason.LIMIT_EXCEEDED);
        assertThat(answers.get(199)).isEqualTo(Refusals.tooMuchWork());
    }

    @Test
    void ordersThatCannotFillWholeCostTooLittleToBeRefused() {
        Contest race = race();
        for (int owner = 0; owner < 10; owner++) {
            rest(
                    exchange.bettor("whole-" + owner, "1000000"),
                    10,
                    back(race.on("r0"), "90000").at("1.01").allOrNone());
        }

        assertThat(batch(ann, 200, back(race.on("r1"), "1").at("1000.0")).place())
                .allMatch(Answer.OfOrder.class::isInstance);
        assertThat(batch(ann, 200, back(race.on("r0"), "90000").at("1.01").lasting(FOK))
                        .place())
                .allSatisfy(item -> assertThat(
                                expect(Answer.OfOrder.class, item).order().reason())
                        .isEqualTo(CancelReason.INSUFFICIENT_VOLUME));
        exchange.finishDeferred();
        assertThat(live())
                .filteredOn(order -> order.terms().conditions().allOrNone())
                .hasSize(100);
    }

    @Test
    void marketOrdersThatWalkTheBooksInVainAreRefusedPastTheSteps() {
        Contest race = race();

        List<Answer> answers =
                batch(ann, 200, back(race.on("r0"), "90000").lasting(FOK)).place();

        assertThat(answers.subList(20, 200)).containsOnly(Refusals.tooMuchWork());
    }

    @Test
    void anAccountPastItsWorkOfTheSecondWaitsAndNobodyElseDoes() {
        rest(bob, 1000, lay(game.home(), "1").at("2"));
        var resting = ann.places(back(game.home(), "1").at("9"));
        limitWork();
        ann.places(back(game.home(), "1000").at("2"));

        Request request = exchange.request(ann.keyId());
        Command next = back(game.home(), "1").at("5").from("ann");
        exchange.assertRefused(Code.RATE_LIMITED, exchange.send(request, next));
        cat.places(back(game.home(), "1").at("5"));
        expect(Answer.OfHeartbeat.class, ann.beats(null, 60));
        resting.cancel();
        assertThat(bob.places(lay(game.home(), "2").at("9").lasting(IOC)).fills())
                .containsExactly("1 at 4/1");
        assertThat(resting.progress()).isEqualTo(cancelled(CancelReason.REQUESTED));

        exchange.pass(Duration.ofSeconds(1));
        expect(Answer.OfOrder.class, exchange.send(request, next));
    }

    @Test
    void aLargeCancelCountsAtOnceAndIsAnsweredWhenItIsDone() {
        List<Game> games = gamesWithBobsOrders(lay -> lay);

        assertThat(bob.sends(new Command.CancelOrders("bob", OrderFilter.ALL))).isNull();
        assertThat(ann.places(back(games.get(5).home(), "1").at("2").lasting(IOC))
                        .fills())
                .isEmpty();
        exchange.finishDeferred();

        assertThat(live()).isEmpty();
        assertThat(bob.balance()).isEqualTo(available("1000000"));
        Answer.OfOrders answer = expect(
                Answer.OfOrders.class,
                exchange.engine().takeLateAnswers().get(0).answer());
        assertThat(answer.count()).isEqualTo(6000);
        assertThat(answer.orders())
                .hasSize(1000)
                .allMatch(order -> order.reason() == CancelReason.REQUESTED)
                .allMatch(
                        order -> order.selection().market().equals(games.get(5).market()));
    }

    @ParameterizedTest
    @EnumSource(names = {"EXCLUDED", "HEARTBEAT", "EXPIRED", "RESTORED"})
    void soDoesEveryOtherCancelOfManyOrders(CancelReason cause) {
        long second = exchange.now() + 1000;
        List<Game> games = gamesWithBobsOrders(lay -> cause == CancelReason.EXPIRED ? lay.until(second) : lay);
        limitWork();

        switch (cause) {
            case EXCLUDED -> bob.sends(new Command.Exclude("bob", Scenario.KICK_OFF));
            case RESTORED -> exchange.send(new Command.Restored());
            default -> {
                bob.beats(cause == CancelReason.HEARTBEAT ? null : "unused", 1);
                exchange.pass(Duration.ofSeconds(1));
            }
        }
        exchange.send(new Command.SetPaused(false));

        assertThat(live()).isNotEmpty();
        assertThat(ann.places(back(games.get(5).home(), "1").at("2").lasting(IOC))
                        .fills())
                .isEmpty();
        exchange.finishDeferred();
        assertThat(exchange.seen().orders().values())
                .filteredOn(order -> order.account().equals("bob"))
                .extracting(OrderState::reason)
                .containsOnly(cause);
    }

    @Test
    void stopsThatDoNotFitInOneCommandRunAMomentLater() {
        rest(bob, 1000, lay(game.home(), "2").at("2"));
        rest(ann, 1000, back(game.home(), "1").at("2").triggeredAt("2"));
        limitWork();

        cat.places(back(game.home(), "1").at("2"));
        assertThat(live()).anyMatch(order -> order.status() == OrderStatus.WAITING);
        exchange.finishDeferred();

        assertThat(ann.balance()).isEqualTo(available("999000").held("1000"));
    }

    @Test
    void stopsThatWalkTheBookInVainCostTheirOwnerAndNobodyElse() {
        rest(bob, 1000, lay(game.home(), "1").at("2"));
        rest(exchange.bettor("dan", "1000"), 1000, lay(game.home(), "1").at("2"));
        rest(ann, 1000, back(game.home(), "1500").at("2").triggeredAt("2").lasting(FOK));
        var stopLoss = cat.places(back(game.home(), "5").at("2").triggeredAt("2"));
        limitWork();

        cat.places(back(game.home(), "1").at("2"));
        exchange.finishDeferred();

        assertThat(stopLoss.state().status()).isEqualTo(OrderStatus.MATCHED);
        assertThat(exchange.seen().orders().values())
                .filteredOn(order -> order.account().equals("ann"))
                .extracting(OrderState::reason)
                .contains(CancelReason.LIMIT_EXCEEDED);
    }

    @Test
    void aBusyAccountCannotEscapeItsBetsInTheDelay() {
        for (Bettor maker : List.of(bob, cat, exchange.bettor("dan", "1000"))) {
            rest(maker, 1000, lay(game.home(), "1").at("2").lasting(GTC));
        }
        game.becomes(EventStatus.LIVE);
        limitWork();
        batch(ann, 3, back(game.home(), "1000").at("2"));

        exchange.pass(Scenario.BET_DELAY);
        exchange.finishDeferred();

        assertThat(live()).isEmpty();
        assertThat(ann.balance()).isEqualTo(available("997000").held("3000"));
    }

    @Test
    void aBetInTheDelayThatIsCancelledTwiceStillLeavesIt() {
        gamesWithBobsOrders(lay -> lay);
        ann.places(lay(game.home(), "10").at("2").lasting(GTC));
        game.becomes(EventStatus.LIVE);
        limitWork();
        var pending = bob.places(back(game.home(), "10").at("2"));
        exchange.pass(Scenario.BET_DELAY.minusMillis(200));
        bob.sends(new Command.CancelOrders("bob", OrderFilter.ALL));
        exchange.passUnnoticed(Duration.ofMillis(100));
        pending.cancel();

        exchange.finishDeferred();
        exchange.pass(Duration.ofSeconds(1));

        assertThat(pending.fills()).containsExactly("10 at 1/1");
    }

    @Test
    void aBetThatExpiresWhileItWaitsForItsTurnDoesNotRest() {
        rest(bob, 1000, lay(game.home(), "1").at("2").lasting(GTC));
        game.becomes(EventStatus.LIVE);
        limitWork();
        ann.places(back(game.home(), "1000").at("2"));
        var expiring = ann.places(back(game.home(), "1").at("9").until(exchange.now() + 5010));

        exchange.pass(Scenario.BET_DELAY);
        exchange.pass(Duration.ofMillis(15));
        exchange.pass(Scenario.INSTANT);
        exchange.finishDeferred();

        assertThat(expiring.progress()).isEqualTo(cancelled(CancelReason.INSUFFICIENT_VOLUME));
    }

    @Test
    void nobodyCanUseUpTheBudgetOfAnAllOrNoneOrdersOwner() {
        Contest race = exchange.outright("race", "a", "b", "c", "d", "e");
        var whole = bob.places(back(race.on("a"), "100").at("2").allOrNone());
        rest(ann, 12, back(race.on("b"), "1").at("6.31"));
        rest(ann, 12, back(race.on("c"), "1").at("6.41"));
        ann.places(back(race.on("d"), "50").at("6.43"));
        ann.places(back(race.on("e"), "50").at("6.47"));
        ann.places(lay(race.on("a"), "200").at("2").allOrNone());
        limitWork();

        for (int count = 0; count < 300; count++) {
            exchange.pass(Duration.ofMillis(10));
            ann.tries(back(race.on("b"), "1").at("900.0"));
            bob.places(back(game.home(), "1").at("5").lasting(IOC));
        }

        assertThat(whole.progress()).isEqualTo(Progress.open("100"));
    }

    @Test
    void aBatchDoesNotFinishAllTheCancelsThatWereDeferred() {
        List<Command.Placement> oneInEach = new ArrayList<>();
        for (int line = 1; line <= 12; line++) {
            Contest total = game.offers(MarketKind.TOTAL, line + ".5");
            rest(bob, 1000, lay(total.on("over"), "1").at("2"));
            oneInEach.add(back(total.on("over"), "1").at("2").lasting(IOC).inBatch());
        }
        bob.sends(new Command.CancelOrders("bob", OrderFilter.ALL));

        Answer answer = ann.sends(new Command.Batch("ann", List.of(), List.of(), oneInEach));

        assertThat(expect(Answer.OfBatch.class, answer).place()).endsWith(Refusals.tooMuchWork());
        assertThat(ann.balance()).isEqualTo(available("1000000"));
    }

    @Test
    void heartbeatsThatAreMissedTogetherCancelTheirOwnTagsAndNoOthers() {
        Stream.of("a", "b", "c")
                .forEach(tag -> ann.places(back(game.home(), "1").at("9").labelled(tag, tag)));
        ann.beats("a", 1);
        ann.beats("b", 1);
        ann.beats("c", 2);

        exchange.pass(Duration.ofSeconds(1));

        assertThat(live()).extracting(order -> order.terms().tag()).containsExactly("c");
    }

    /** 64 runners, all but the first with 15 small backs. */
    private Contest race() {
        Contest race = exchange.outright(
                "race", IntStream.range(0, 64).mapToObj(n -> "r" + n).toArray(String[]::new));
        IntStream.range(1, 64)
                .forEach(runner ->
                        rest(bob, 15, back(race.on("r" + runner), "1").at("500.0")));
        return race;
    }

    private List<Game> gamesWithBobsOrders(UnaryOperator<Slip> terms) {
        List<Game> games =
                IntStream.range(0, 6).mapToObj(n -> exchange.game("game-" + n)).toList();
        games.forEach(each -> rest(bob, 1000, terms.apply(lay(each.home(), "1").at("2"))));
        return games;
    }

    private void limitWork() {
        exchange.send(new Command.Configure(Settings.DEFAULT.sizedFor(1L << 30, 1)));
    }

    private List<OrderState> live() {
        return exchange.seen().orders().values().stream()
                .filter(order -> order.status().isLive())
                .toList();
    }

    private static void rest(Bettor owner, int count, Slip slip) {
        for (int left = count; left > 0; left -= Command.Batch.MAX_ITEMS) {
            assertThat(batch(owner, Math.min(left, Command.Batch.MAX_ITEMS), slip)
                            .place())
                    .allMatch(Answer.OfOrder.class::isInstance);
        }
    }

    private static Answer.OfBatch batch(Bettor owner, int count, Slip slip) {
        return expect(
                Answer.OfBatch.class,
                owner.sends(new Command.Batch(
                        owner.id(), List.of(), List.of(), Collections.nCopies(count, slip.inBatch()))));
    }
}
