package backlay.api;

import backlay.api.problem.Problem;
import backlay.core.view.AccountQueries;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What the views say of a sign-up before it is sent, and after. */
record SignUps(ViewReader reader) {
    /** For so long a sign-up's idempotency key is as good as the key that it made. */
    private static final Duration REPEATABLE_FOR = Duration.ofDays(1);

    /** The answer, if the key that it makes is in force already. Only its first sender can have made that key again. */
    Optional<Answer> earlierAnswer(Command.SignUp signUp, long now) {
        Optional<ApiKey> made = reader.get(Tables.HOME.keys(), signUp.key().hash());
        if (made.isPresent() && now - made.get().createdAt() > REPEATABLE_FOR.toMillis()) {
            throw Problem.of(
                    Code.ALREADY_EXISTS,
                    "This sign-up was made over a day ago, so its key is not given again; ask the operator for another.");
        }
        AccountQueries accounts = new AccountQueries(reader);
        return made.flatMap(
                key -> accounts.account(signUp.account()).map(account -> new Answer.AccountOpened(account, key)));
    }

    /** A guessed code never reaches the log. A spent one does, because this may be the retry of its last use. */
    void checkInvite(Command.SignUp signUp) {
        if (inviteOf(signUp).isEmpty()) {
            throw Problem.of(Refusals.inviteClosed());
        }
    }

    /** Whether a key that a sign-up made is known to be gone. */
    boolean isRevoked(ApiKey key) {
        Query<ApiKey> byHash = Tables.HOME.keys().get(key.hash());
        Reading reading = reader.read(List.of(byHash));
        return reading.isWhole() && reading.first(byHash).isEmpty();
    }

    /** Tries of a closed or unknown invite are counted apart, so that they never bar an open one. */
    Budget budgetFor(Command.SignUp signUp, long now) {
        return inviteOf(signUp)
                .map(invite -> invite.isOpenAt(now) ? Budget.SIGN_UPS : Budget.CLOSED_INVITES)
                .orElse(Budget.BAD_CREDENTIALS);
    }

    private Optional<Invite> inviteOf(Command.SignUp signUp) {
        return reader.get(Tables.HOME.inviteCodes(), signUp.inviteHash());
    }
}
