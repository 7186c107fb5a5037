package backlay.engine.account;

import org.jspecify.annotations.Nullable;

/**
 * A key that callers present. Only the hash of its secret is ever known here.
 *
 * @param account its owner, or null for a key of the operator's
 * @param madeBy the id of the same owner's key that made it, if one did
 */
public record ApiKey(
        String id,
        @Nullable String account,
        String name,
        Scope scope,
        String hash,
        long createdAt,
        @Nullable String madeBy) {
    /** The id of the operator's first key, which comes from the deployment and is in no log. */
    public static final String ROOT_ID = "root";

    /** Stands for the key of a visitor, who has none. */
    public static final String NONE_ID = "none";

    public ApiKey withMaker(@Nullable String keyId) {
        return new ApiKey(id, account, name, scope, hash, createdAt, keyId);
    }

    public enum Scope {
        READ,
        WRITE
    }

    /** A key to be issued. Its id and secret are random, so they are made outside the engine. */
    public record Draft(String id, String name, Scope scope, String hash) {}
}
