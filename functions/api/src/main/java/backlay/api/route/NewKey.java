package backlay.api.route;

import backlay.core.secret.Secrets;
import backlay.engine.account.ApiKey;
import backlay.engine.command.Command;
import backlay.engine.id.Partitions;
import java.util.function.Function;

/** A key made for one call. */
record NewKey(String name, ApiKey.Scope scope, String secret) {
    /** The one that comes with an account. */
    static NewKey first(String secret) {
        return new NewKey("First key", ApiKey.Scope.WRITE, secret);
    }

    /** Submits the command that issues it, and shows the secret this once. */
    Action issueBy(Function<ApiKey.Draft, Command> command) {
        ApiKey.Draft draft = new ApiKey.Draft(Secrets.idOfKey(secret), name, scope, Secrets.hash(secret));
        Disclosure shown =
                new Disclosure(draft.hash(), json -> json.text("key", secret), json -> json.text("keyId", draft.id()));
        return new Action.Submit(Partitions.HOME, command.apply(draft), shown);
    }

    @Override
    public String toString() {
        return "the new key " + name;
    }
}
