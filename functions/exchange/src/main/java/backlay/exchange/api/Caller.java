package backlay.exchange.api;

import backlay.engine.account.ApiKey;
import backlay.exchange.push.Listener;
import org.jspecify.annotations.Nullable;

/**
 * Somebody whose key has been checked, or a visitor.
 *
 * @param key null for a visitor
 * @param actingFor the account that a bettor's route would be about: the key's, or the one that the operator named
 * @param ready whether home was ready when the key was looked up
 * @param cancelling whether this call only takes orders off the book
 */
record Caller(@Nullable ApiKey key, @Nullable String actingFor, boolean ready, boolean cancelling) {
    /** The only write open to a visitor looks its invite up first, which finds out whether the views are there. */
    static final Caller VISITOR = new Caller(null, null, true, false);

    String keyId() {
        return key == null ? ApiKey.NONE_ID : key.id();
    }

    /** Whether it is the operator, acting for nobody else. */
    boolean isOperator() {
        return key != null && actingFor == null;
    }

    Listener listener() {
        return key == null ? Listener.ANYONE : new Listener(key.id(), key.hash(), actingFor, key.account() == null);
    }

    /** Whose idempotency keys these are. It outlasts any one key, and no account can pass for the operator. */
    String identity() {
        if (key == null) {
            return "visitor";
        }
        return key.account() == null ? "operator" : "account:" + key.account();
    }
}
