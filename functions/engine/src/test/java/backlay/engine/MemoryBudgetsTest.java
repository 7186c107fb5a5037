package backlay.engine;

import static backlay.engine.fixture.Progress.cancelled;
import static backlay.engine.fixture.Scenario.expect;
import static backlay.engine.fixture.Slip.back;
import static backlay.engine.order.TimeInForce.IOC;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.fixture.Slip;
import backlay.engine.id.OrderId;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderFilter;
import backlay.engine.request.RequestMemory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** No account can take the memory that the others need. */
class MemoryBudgetsTest {
    private static final long PLENTY = 1L << 30;

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Game game = exchange.game("game");
    private final Bettor ann = exchange.bettor("ann", "10000");
    private final Bettor bob = exchange.bettor("bob", "10000");
    private final Slip nothing = back(game.home(), "1").at("2").lasting(IOC);

    @Test
    void anAccountPastItsAnswersIsRefusedAndNoneOfItsKeysIsForgotten() {
        budget(100_000, PLENTY);
        Request first = exchange.request(ann.keyId());
        Answer answer = exchange.send(first, nothing.from("ann"));

        assertThat(useUpAnswers(ann)).isBetween(90, 110);
        bob.places(nothing);
        exchange.pass(RequestMemory.KEPT.minus(Scenario.INSTANT));
        assertThat(exchange.send(first, nothing.from("ann"))).isEqualTo(answer);
        exchange.assertRefused(Code.RATE_LIMITED, ann.tries(nothing));

        exchange.pass(Scenario.INSTANT);
        ann.places(nothing);
    }

    @Test
    void howeverManyAccountsTryTheirAnswersStayNearTheBudget() {
        budget(1_000_000, PLENTY);

        int kept = IntStream.range(0, 12)
                .map(n -> useUpAnswers(exchange.bettor("bot-" + n, "1")))
                .sum();

        assertThat(kept).isBetween(2000, 2200);
        bob.places(nothing);
    }

    @Test
    void realCancelsGetInAndOnlyTheyAreKept() {
        var live = ann.places(back(game.home(), "1").at("3"));
        var other = ann.places(back(game.home(), "1").at("3"));
        budget(10_000, PLENTY);
        useUpAnswers(ann);
        List<OrderId> ids = new ArrayList<>(Collections.nCopies(150, new OrderId(0, 999_999)));
        exchange.assertRefused(
                Code.RATE_LIMITED, ann.sends(new Command.Batch("ann", List.copyOf(ids), List.of(), List.of())));
        ids.add(100, live.id());

        Answer answer = ann.sends(new Command.Batch("ann", ids, List.of(), List.of(nothing.inBatch())));

        assertThat(answer)
                .isEqualTo(new Answer.OfBatch(
                        List.of(
                                new Answer.Skipped(100),
                                new Answer.OfOrder(live.state(), false),
                                new Answer.Skipped(50)),
                        List.of(),
                        List.of(new Answer.Skipped(1))));
        ann.sends(new Command.CancelOrders("ann", OrderFilter.ALL));
        assertThat(List.of(live.progress(), other.progress())).containsOnly(cancelled(CancelReason.REQUESTED));
        exchange.assertRefused(Code.RATE_LIMITED, ann.sends(new Command.CancelOrders("ann", OrderFilter.ALL)));
        expect(Answer.OfHeartbeat.class, ann.beats(null, 60));
        expect(Answer.OfAccount.class, ann.sends(new Command.Exclude("ann", Scenario.KICK_OFF)));
        expect(Answer.OfKey.class, ann.sends(new Command.RevokeOwnKey("ann", ann.keyId())));
    }

    @Test
    void aRefusedRequestWithNoKeyOfItsOwnStaysRefusedIfTheLogRepeatsIt() {
        budget(10_000, PLENTY);
        useUpAnswers(ann);
        Request madeUp = new Request(ann.keyId(), new Request.Token(1, 1), 0, false);
        Answer refusal = exchange.assertRefused(Code.RATE_LIMITED, exchange.send(madeUp, nothing.from("ann")));

        budget(PLENTY, PLENTY);

        assertThat(exchange.send(madeUp, nothing.from("ann"))).isEqualTo(refusal);
    }

    @Test
    void soDoesOneTryUnderAKeyWhileTheNextGetsIn() {
        budget(10_000, PLENTY);
        useUpAnswers(ann);
        Request.Token token = new Request.Token(1, 1);
        Request first = new Request(ann.keyId(), token, 0, true, 7);
        Answer refusal = exchange.assertRefused(Code.RATE_LIMITED, exchange.send(first, nothing.from("ann")));

        budget(PLENTY, PLENTY);

        assertThat(exchange.send(first, nothing.from("ann"))).isEqualTo(refusal);
        expect(Answer.OfOrder.class, exchange.send(new Request(ann.keyId(), token, 0, true, 8), nothing.from("ann")));
    }

    @Test
    void closedOrdersAreForgottenByThoseWhoHaveMost() {
        budget(PLENTY, 54_000);
        var occasional = bob.places(nothing);

        for (int count = 0; count < 300; count++) {
            ann.places(nothing);
        }

        assertThat(exchange.engine().state().partition().accounts())
                .extracting(account -> account.closedOrders().size())
                .containsExactly(99, 1);
        exchange.assertRefused(Code.ORDER_CLOSED, occasional.cancel());
    }

    @Test
    void anAccountLeavesHalfOfTheLiveOrdersToTheOthers() {
        exchange.send(new Command.Configure(Settings.DEFAULT.withMaxLiveOrders(2400)));
        Game another = exchange.game("another");
        IntStream.range(0, 1200)
                .forEach(n -> ann.places(
                        back((n % 2 == 0 ? game : another).home(), "1").at("3")));

        exchange.assertRefused(
                Code.LIMIT_EXCEEDED, ann.tries(back(game.home(), "1").at("3")));
        bob.places(back(game.home(), "1").at("3"));
    }

    /** Gives the number of requests that got in. */
    private int useUpAnswers(Bettor bettor) {
        int count = 0;
        while (bettor.tries(nothing) instanceof Answer.OfOrder) {
            exchange.passUnnoticed(count++ < 300 ? Duration.ZERO : Scenario.INSTANT);
        }
        assertThat(exchange.assertRefused(Code.RATE_LIMITED, exchange.last().answer())
                        .detail())
                .contains("answers");
        return count;
    }

    private void budget(long answerBytes, long closedOrderBytes) {
        exchange.send(new Command.Configure(new Settings(
                300, "UTC", 1000, null, new Settings.Budgets(answerBytes, closedOrderBytes, Long.MAX_VALUE))));
    }
}
