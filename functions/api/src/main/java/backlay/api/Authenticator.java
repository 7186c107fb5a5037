package backlay.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.api.input.Value;
import backlay.api.problem.Problem;
import backlay.api.route.Route;
import backlay.api.route.RouteAccess;
import backlay.core.rate.Bucket;
import backlay.core.rate.Holder;
import backlay.core.secret.Secrets;
import backlay.core.view.NotReadyException;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.command.Code;
import backlay.engine.id.ChosenIds;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides who a caller is, and whether they may use a route now. It reads the views once. */
record Authenticator(ViewReader reader, String rootHash, Budgets budgets) {
    static final String ON_BEHALF_OF = "On-Behalf-Of";

    private static final String AUTHORIZATION = "Authorization";
    private static final String BEARER = "Bearer ";

    /** A batch of 200 items with short labels fits, so a longer body is not read for a caller who is past the limit. */
    private static final int MAX_CANCEL_BYTES = 32 * 1024;

    /** What the owner of a leaked key needs while its thief uses up the account's rate limit. */
    private static final Set<String> SAFEGUARDS =
            Set.of("GET /v1/account/keys", "DELETE /v1/account/keys/{key}", "PATCH /v1/account");

    private static final String HEARTBEAT = "POST /v1/account/heartbeat";

    private static final int SAFEGUARD_BURST = 5;
    private static final double SAFEGUARDS_A_SECOND = 0.1;

    Caller admit(ApiRequest request, Route route) {
        boolean keyless = route.access() == RouteAccess.OPTIONAL_KEY && request.header(AUTHORIZATION) == null;
        if (route.access() == RouteAccess.PUBLIC || keyless) {
            Caller visitor = Caller.visitor(request.from());
            if (route.kind() != Route.Kind.TAKES_INVITE) {
                budgets.take(Budget.REQUESTS, visitor.holder(), 1);
            }
            return visitor;
        }
        String hash = hashOfKey(request).orElseThrow(() -> budgets.badCredential(request.from(), noKey()));
        String header = request.header(ON_BEHALF_OF);
        String onBehalfOf = header != null && ChosenIds.isValid(header) ? header : null;

        // The root key is in no table, but looking for it still tells whether the exchange is ready.
        Query<ApiKey> byHash = Tables.HOME.keys().get(hash);
        Reading reading = reader.read(onBehalfOf == null ? List.of(byHash) : List.of(byHash, account(onBehalfOf)));
        ApiKey key = asRoot(hash)
                .or(() -> reading.first(byHash))
                .orElseThrow(() -> missing(reading, budgets.badCredential(request.from(), unknownKey())));

        Problem overLimit = takeRequest(request, key, route).orElse(null);
        boolean mayCancel = route.kind() == Route.Kind.MAY_CANCEL
                && key.scope() == ApiKey.Scope.WRITE
                && header == null
                && request.body().length <= MAX_CANCEL_BYTES;
        if (overLimit != null && !mayCancel) {
            throw overLimit;
        }
        authorize(key, header == null ? null : Value.of(ON_BEHALF_OF, header).id(), route);
        if (onBehalfOf != null && reading.first(account(onBehalfOf)).isEmpty()) {
            throw missing(reading, Problem.notFound("account", onBehalfOf));
        }
        String actingFor = onBehalfOf != null ? onBehalfOf : key.account();
        return new Caller(key, actingFor, reading.isReady(), holderOf(key), overLimit);
    }

    /** Whose key a request has, if it has one that is in force. */
    Optional<Holder> holderOfKey(ApiRequest request) {
        return hashOfKey(request)
                .flatMap(hash -> asRoot(hash).or(() -> find(hash)))
                .map(Authenticator::holderOf);
    }

    private Optional<ApiKey> find(String hash) {
        Query<ApiKey> byHash = Tables.HOME.keys().get(hash);
        return reader.read(List.of(byHash)).first(byHash);
    }

    static Problem noKey() {
        return Problem.of(Code.UNAUTHORIZED, "This route needs a key; send the header Authorization: Bearer KEY.");
    }

    private Optional<Problem> takeRequest(ApiRequest request, ApiKey key, Route route) {
        return Optional.ofNullable(request.overLimit())
                .or(() -> budgets.tryTake(Budget.REQUESTS, holderOf(key), 1))
                .filter(refusal -> !takeReserve(key, route.method() + " " + route.path()));
    }

    private boolean takeReserve(ApiKey key, String route) {
        if (route.equals(HEARTBEAT)) {
            return key.scope() == ApiKey.Scope.WRITE
                    && budgets.tryTake(Budget.HEARTBEATS, holderOf(key), 1).isEmpty();
        }
        return SAFEGUARDS.contains(route) && takeSafeguard(key);
    }

    /** This is the key's own, so no other key can use it up. */
    private boolean takeSafeguard(ApiKey key) {
        return budgets.limiter().allows(new Bucket("safeguards:" + key.id(), SAFEGUARDS_A_SECOND, SAFEGUARD_BURST));
    }

    private static Holder holderOf(ApiKey key) {
        return key.account() == null ? Holder.OPERATOR : Holder.ofAccount(key.account());
    }

    private static Optional<String> hashOfKey(ApiRequest request) {
        return Optional.ofNullable(request.header(AUTHORIZATION))
                .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(header -> Secrets.hash(header.substring(BEARER.length()).strip()));
    }

    private Optional<ApiKey> asRoot(String hash) {
        return MessageDigest.isEqual(hash.getBytes(UTF_8), rootHash.getBytes(UTF_8))
                ? Optional.of(new ApiKey(ApiKey.ROOT_ID, null, ApiKey.ROOT_ID, ApiKey.Scope.WRITE, hash, 0, null))
                : Optional.empty();
    }

    private static void authorize(ApiKey key, @Nullable String onBehalfOf, Route route) {
        boolean onBehalf = onBehalfOf != null;
        boolean operator = key.account() == null;
        if (!operator && route.access() == RouteAccess.OPERATOR) {
            throw Problem.of(Code.FORBIDDEN, "This route is the operator's; use an operator's key.");
        }
        if (!operator && onBehalf) {
            throw Problem.of(Code.FORBIDDEN, "Only the operator may send On-Behalf-Of; leave the header out.");
        }
        if (operator && !onBehalf && route.access() == RouteAccess.BETTOR) {
            throw Problem.of(Code.FORBIDDEN, "This route is a bettor's; use their key, or add On-Behalf-Of: ACCOUNT.");
        }
        if (route.writes() && key.scope() != ApiKey.Scope.WRITE) {
            throw Problem.of(Code.FORBIDDEN, "This key may only read; use one whose scope is write.");
        }
        if (onBehalf && route.access() == RouteAccess.OPERATOR) {
            throw Problem.invalid("On-Behalf-Of is only for a bettor's routes; leave the header out.");
        }
    }

    private static Query<AccountState> account(String id) {
        return Tables.HOME.accounts().get(id);
    }

    private static Problem unknownKey() {
        return Problem.of(Code.UNAUTHORIZED, "This key is unknown, or has been revoked; ask the operator for another.");
    }

    /** A row that is missing from views that are not ready may yet be on its way. */
    private static RuntimeException missing(Reading reading, Problem ifReady) {
        return reading.isReady() ? ifReady : new NotReadyException();
    }
}
