package backlay.engine;

import static backlay.engine.fixture.Balance.available;
import static backlay.engine.fixture.Scenario.draft;
import static backlay.engine.fixture.Scenario.expect;
import static backlay.engine.fixture.Slip.back;
import static backlay.engine.fixture.Written.cents;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.fixture.Bettor;
import backlay.engine.fixture.Game;
import backlay.engine.fixture.Scenario;
import backlay.engine.money.Rate;
import backlay.engine.update.Update;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountsTest {
    @RegisterExtension
    final Scenario exchange = new Scenario();

    private final Bettor ann = exchange.bettor("ann", "100");
    private final Bettor bob = exchange.bettor("bob", "100");
    private final Game game = exchange.game("game");
    private final Command annsOrder = back(game.home(), "10").at("2").from("ann");

    private Answer sendWith(String keyId, Command command) {
        return exchange.send(exchange.request(keyId), command);
    }

    private Answer issue(@Nullable String account, String keyId, ApiKey.Scope scope) {
        return exchange.send(new Command.IssueKey(account, draft(keyId, scope)));
    }

    @Test
    void anAccountOpensEmptyWithItsFirstKey() {
        AccountSettings.Change settings = AccountSettings.Change.commission(new Rate(500));

        Answer answer = exchange.send(new Command.OpenAccount("cat", settings, draft("k", ApiKey.Scope.WRITE)));

        AccountState account =
                new AccountState("cat", 3, exchange.now(), AccountSettings.DEFAULT.with(settings), 0, 0, 1L);
        ApiKey key = new ApiKey("k", "cat", "A key", ApiKey.Scope.WRITE, "hash of k", exchange.now(), null);
        assertThat(answer).isEqualTo(new Answer.AccountOpened(account, key));
        assertThat(exchange.last().updates())
                .containsExactly(new Update.KeyIssued(key), new Update.AccountChanged(account));
    }

    @Test
    void anAccountsIdIsTakenOnce() {
        Command again = new Command.OpenAccount("ann", AccountSettings.Change.NONE, draft("k", ApiKey.Scope.WRITE));

        exchange.assertRefused(Code.ALREADY_EXISTS, exchange.send(again));
        exchange.assertRefused(Code.UNAUTHORIZED, sendWith("k", annsOrder));
    }

    @Test
    void aKeysIdIsTakenOnce() {
        exchange.assertRefused(Code.ALREADY_EXISTS, issue("bob", ann.keyId(), ApiKey.Scope.WRITE));
    }

    @Test
    void anAccountThatDoesNotExistIsNotFound() {
        Bettor nobody = new Bettor(exchange, "nobody");

        exchange.assertRefused(Code.NOT_FOUND, nobody.deposits("10", "wire"));
        exchange.assertRefused(Code.NOT_FOUND, issue("nobody", "k", ApiKey.Scope.WRITE));
        exchange.assertRefused(
                Code.NOT_FOUND, exchange.send(back(game.home(), "10").at("2").from("nobody")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-5"})
    void anAmountMustBePositive(String amount) {
        exchange.assertRefused(Code.INVALID_AMOUNT, ann.deposits(amount, "wire"));
        exchange.assertRefused(Code.INVALID_AMOUNT, ann.withdraws(amount, "wire"));
    }

    @Test
    void aBettorsKeyActsOnlyForItsOwnAccount() {
        exchange.assertRefused(Code.FORBIDDEN, bob.sends(annsOrder));
        exchange.assertRefused(Code.FORBIDDEN, bob.sends(new Command.MoveMoney("bob", Transfer.Kind.DEPOSIT, 1, "r")));
    }

    @Test
    void anOperatorsKeyActsForAnybody() {
        issue(null, "desk", ApiKey.Scope.WRITE);

        sendWith("desk", annsOrder);
        sendWith("desk", new Command.MoveMoney("ann", Transfer.Kind.DEPOSIT, cents("5"), "wire"));

        assertThat(ann.balance()).isEqualTo(available("95").held("10"));
    }

    @Test
    void aReadKeyCannotWrite() {
        issue("ann", "viewer", ApiKey.Scope.READ);
        issue(null, "auditor", ApiKey.Scope.READ);

        exchange.assertRefused(Code.FORBIDDEN, sendWith("viewer", annsOrder));
        exchange.assertRefused(Code.FORBIDDEN, sendWith("auditor", annsOrder));
    }

    @Test
    void aRevokedKeyStopsWorkingAndTheOthersGoOn() {
        issue("ann", "bot", ApiKey.Scope.WRITE);

        exchange.send(new Command.RevokeKey("ann", ann.keyId()));

        exchange.assertRefused(Code.UNAUTHORIZED, ann.sends(annsOrder));
        expect(Answer.OfOrder.class, sendWith("bot", annsOrder));
    }

    @Test
    void aKeyIsRevokedOnlyUnderItsOwner() {
        exchange.assertRefused(Code.NOT_FOUND, exchange.send(new Command.RevokeKey("bob", ann.keyId())));
        exchange.assertRefused(Code.NOT_FOUND, exchange.send(new Command.RevokeKey(null, ann.keyId())));
    }

    @Test
    void anAccountHasAHundredKeysAtMost() {
        for (int key = 2; key <= 100; key++) {
            expect(Answer.OfKey.class, issue("ann", "key" + key, ApiKey.Scope.READ));
        }
        exchange.assertRefused(Code.LIMIT_EXCEEDED, issue("ann", "another", ApiKey.Scope.READ));

        exchange.send(new Command.RevokeKey("ann", "key2"));
        expect(Answer.OfKey.class, issue("ann", "another", ApiKey.Scope.READ));
    }
}
