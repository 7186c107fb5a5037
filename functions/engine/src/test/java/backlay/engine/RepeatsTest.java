package backlay.engine;

import static backlay.engine.fixture.Balance.available;
import static backlay.engine.fixture.Scenario.INSTANT;
import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;
import static backlay.engine.fixture.Written.cents;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.account.Ledger;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.request.RequestMemory;
import backlay.engine.snapshot.EngineState;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RepeatsTest {
    private static final Request.Token TOKEN = new Request.Token(7, 7);

    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Bettor ann = exchange.bettor("ann", "100");
    private final Game game = exchange.game("game");
    private final Command order = back(game.home(), "40").at("2").from("ann");
    private final Request request = new Request(ann.keyId(), TOKEN, 1, true);

    @Test
    void aRetryGetsTheFirstAnswerThoughTheOrderHasMovedOn() {
        Answer first = exchange.send(request, order);
        exchange.bettor("bob", "100").places(lay(game.home(), "40").at("2"));

        assertThat(exchange.send(request, order)).isEqualTo(first);
        assertThat(exchange.last().updates()).isEmpty();
    }

    @Test
    void aRetryGetsTheFirstRefusalThoughItWouldNowSucceed() {
        Command tooLarge = back(game.home(), "150").at("2").from("ann");
        Answer first = exchange.assertRefused(Code.INSUFFICIENT_FUNDS, exchange.send(request, tooLarge));
        ann.deposits("50", "top-up");

        assertThat(exchange.send(request, tooLarge)).isEqualTo(first);
        assertThat(exchange.last().updates()).isEmpty();
    }

    @Test
    void aRequestIsKnownForTenMinutesFromItsFirstArrival() {
        Answer first = exchange.send(request, order);
        exchange.passUnnoticed(Duration.ofMinutes(10).minus(INSTANT));
        assertThat(exchange.send(request, order)).isEqualTo(first);

        exchange.passUnnoticed(INSTANT);
        exchange.send(request, order);

        assertThat(ann.balance()).isEqualTo(available("20").held("80"));
    }

    @Test
    void anotherRequestUnderTheSameKeyIsRefusedAndLeavesTheFirstAnswer() {
        Answer first = exchange.send(request, order);
        Command other = back(game.away(), "5").at("3").from("ann");

        exchange.assertRefused(Code.KEY_REUSED, exchange.send(new Request(ann.keyId(), TOKEN, 2, true), other));

        assertThat(exchange.send(request, order)).isEqualTo(first);
    }

    @Test
    void tokensThatShareOneHalfAreDifferent() {
        exchange.send(request, order);

        exchange.send(new Request(ann.keyId(), new Request.Token(8, 7), 1, true), order);

        assertThat(ann.balance()).isEqualTo(available("20").held("80"));
    }

    @Test
    void aRequestWithAMadeUpKeyIsAnsweredAgainForAMinuteAndThenDropped() {
        Request unkeyed = new Request(ann.keyId(), TOKEN, 1, false);
        Answer first = exchange.send(unkeyed, order);
        exchange.passUnnoticed(Duration.ofMinutes(1).minus(INSTANT));
        assertThat(exchange.send(unkeyed, order)).isEqualTo(first);

        exchange.passUnnoticed(INSTANT);
        assertThat(exchange.send(unkeyed, order)).isNull();
        exchange.passUnnoticed(Duration.ofMinutes(9).minus(INSTANT));
        assertThat(exchange.send(unkeyed, order)).isNull();

        assertThat(ann.balance()).isEqualTo(available("60").held("40"));
    }

    @Test
    void aReferenceMovesMoneyOnlyOnceHoweverLateItComesAgain() {
        ann.deposits("10", "wire");
        exchange.pass(Duration.ofDays(4000));

        assertThat(ann.deposits("10", "wire")).isEqualTo(new Answer.OfAccount(ann.state(), true));
        assertThat(exchange.last().updates()).isEmpty();
        assertThat(ann.balance()).isEqualTo(available("110"));
    }

    @Test
    void aReferenceCannotBeReusedForAnotherAmount() {
        ann.deposits("10", "wire");

        exchange.assertRefused(Code.KEY_REUSED, ann.deposits("11", "wire"));
    }

    @Test
    void aReferenceBelongsToOneAccountAndKind() {
        Bettor bob = exchange.bettor("bob", "100");

        ann.deposits("10", "wire");
        bob.deposits("20", "wire");
        ann.withdraws("5", "wire");

        assertThat(exchange.engine().ledger()).isEqualTo(new Ledger(cents("230"), cents("5"), cents("225"), 0, 0, 0));
    }

    @Test
    void aRepeatedWithdrawalSucceedsThoughTheMoneyHasGone() {
        ann.withdraws("100", "all");

        assertThat(ann.withdraws("100", "all")).isEqualTo(new Answer.OfAccount(ann.state(), true));
        assertThat(ann.balance()).isEqualTo(available("0"));
    }

    @Test
    void aSecondOpeningChangesNothing() {
        EngineState before = exchange.engine().state();

        exchange.send(new Command.Open(4));

        assertThat(exchange.last().updates()).isEmpty();
        assertThat(exchange.engine().state()).isEqualTo(before);
    }

    @Test
    void theLastMinutesAnswersAreThereForCallersWhoMayStillBeWaiting() {
        exchange.pass(Duration.ofMinutes(1));
        Request unkeyed = new Request(ann.keyId(), new Request.Token(8, 8), 0, false);
        var keyed = new RequestMemory.Answered(request, exchange.now(), exchange.send(request, order), null);
        exchange.pass(INSTANT);
        var madeUp = new RequestMemory.Answered(unkeyed, exchange.now(), exchange.send(unkeyed, order), null);

        exchange.pass(Duration.ofMinutes(1).minusMillis(2));
        assertThat(Engine.restore(exchange.engine().state()).recentAnswers()).containsExactlyInAnyOrder(keyed, madeUp);
        exchange.pass(INSTANT);
        assertThat(exchange.engine().recentAnswers()).containsExactly(madeUp);
        exchange.pass(INSTANT);
        assertThat(exchange.engine().recentAnswers()).isEmpty();
    }
}
