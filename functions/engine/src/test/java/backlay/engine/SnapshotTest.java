package backlay.engine;

import static backlay.engine.fixture.Scenario.expect;
import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Slip.lay;
import static backlay.engine.fixture.Written.cents;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.account.Ledger;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.snapshot.EngineState;
import backlay.engine.snapshot.SavedPartition;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SnapshotTest {
    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Bettor ann = exchange.bettor("ann", "100");
    private final Game game = exchange.game("game");

    @Test
    void aSnapshotStaysAsItWasWhileTheEngineGoesOn() {
        sendUnkeyed(1, back(game.home(), "10").at("2").from("ann"));
        exchange.pass(Duration.ofSeconds(30));
        sendUnkeyed(2, back(game.home(), "10").at("2").from("ann"));
        exchange.pass(Duration.ofSeconds(30));
        EngineState snapshot = exchange.engine().state();
        String before = snapshot.toString();

        exchange.bettor("bob", "100").places(lay(game.home(), "15").at("2"));
        game.ends(1, 0);
        exchange.pass(Duration.ofDays(31));

        assertThat(snapshot).hasToString(before);
    }

    private void sendUnkeyed(long token, Command command) {
        exchange.send(new Request(ann.keyId(), new Request.Token(1, token), 0, false), command);
    }

    @Test
    void aSnapshotWhoseMoneyDoesNotAddUpIsNotRestored() {

        SavedPartition saved = exchange.engine().state().partition();
        Ledger oneShort = new Ledger(cents("99"), 0, cents("100"), 0, 0, 0);
        SavedPartition damaged = new SavedPartition(
                saved.partition(),
                saved.now(),
                saved.settings(),
                oneShort,
                saved.ids(),
                saved.leagues(),
                saved.alerts(),
                saved.accounts(),
                saved.events(),
                saved.outbox(),
                saved.pending(),
                saved.rules(),
                saved.outages(),
                saved.dismissedAlerts(),
                saved.deferred(),
                saved.closedOrdersTurn());

        assertThatThrownBy(damaged::restore)
                .isInstanceOf(BrokenInvariant.class)
                .hasMessageContaining("does not balance");
    }

    @Test
    void aRestoredEngineDoesNotLetTimeGoBack() {
        Engine restored = Engine.restore(exchange.engine().state());
        Command order = back(game.home(), "10").at("2").from("ann");

        Answer answer = restored.apply(exchange.now() - 5000, exchange.request(ann.keyId()), order, (at, update) -> {});

        assertThat(expect(Answer.OfOrder.class, answer).order().placedAt()).isEqualTo(exchange.now());
    }

    @Test
    void anEngineIsOpenedByItsFirstRecordAndNoLaterOne() {
        assertThat(new Engine(0).isOpen()).isFalse();

        exchange.send(new Command.Open(4));

        Engine restored = Engine.restore(exchange.engine().state());
        assertThat(restored.isOpen()).isTrue();
        assertThat(restored.state().partition().outbox().partitions()).isEqualTo(1);
        assertThat(restored.now()).isEqualTo(exchange.now());
    }
}
