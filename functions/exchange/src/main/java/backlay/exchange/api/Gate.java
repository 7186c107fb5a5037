package backlay.exchange.api;

import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.command.Code;
import backlay.exchange.api.input.Value;
import backlay.exchange.api.problem.Problem;
import backlay.exchange.api.route.Access;
import backlay.exchange.api.route.Route;
import backlay.exchange.rate.IpAddresses;
import backlay.exchange.rate.RateLimiter;
import backlay.exchange.secret.Secrets;
import backlay.exchange.view.NotReadyException;
import backlay.exchange.view.Query;
import backlay.exchange.view.Reading;
import backlay.exchange.view.Tables;
import backlay.exchange.view.Views;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;

/** Decides who a caller is, and whether they may use a route now. It reads the views once. */
final class Gate {
    static final String ON_BEHALF_OF = "On-Behalf-Of";

    private static final String AUTHORIZATION = "Authorization";
    private static final String BEARER = "Bearer ";

    /** Many people can share an address, and the page makes several calls at once. */
    private static final int KEYS_TO_AN_ADDRESS = 10;

    private final Views views;
    private final ApiKey rootKey;
    private final RateLimiter limiter;
    private final int keyRate;
    private final int addressRate;

    Gate(Views views, ApiOptions options, RateLimiter limiter) {
        this.views = views;
        this.rootKey =
                new ApiKey(ApiKey.ROOT_ID, null, ApiKey.ROOT_ID, ApiKey.Scope.WRITE, options.operatorKeyHash(), 0);
        this.limiter = limiter;
        this.keyRate = options.rateLimit();
        this.addressRate = (int) Math.min(Integer.MAX_VALUE, (long) KEYS_TO_AN_ADDRESS * keyRate);
    }

    Caller admit(ApiRequest request, Route route) {
        boolean keyless = route.access() == Access.OPTIONAL_KEY && request.header(AUTHORIZATION) == null;
        if (route.access() == Access.PUBLIC || keyless) {
            if (request.from() != null) {
                take("address", IpAddresses.holderOf(request.from()), addressRate);
            }
            return Caller.VISITOR;
        }
        String hash = Secrets.hash(secretOf(request));
        String header = request.header(ON_BEHALF_OF);
        String onBehalfOf =
                header == null ? null : Value.of(ON_BEHALF_OF, header).id();

        // The root key is in no table, but looking for it still tells whether the exchange is ready.
        Query<ApiKey> byHash = new Query.Get<>(Tables.HOME.keys(), hash);
        Reading reading = views.read(onBehalfOf == null ? List.of(byHash) : List.of(byHash, account(onBehalfOf)));
        ApiKey key = isRoot(hash) ? rootKey : reading.first(byHash).orElseThrow(() -> missing(reading, unknownKey()));

        boolean cancelling = route.cancel().test(request.body());
        if (key.account() != null && !cancelling) {
            take("key", key.id(), keyRate);
        }
        authorize(key, onBehalfOf != null, route);
        if (onBehalfOf != null && reading.first(account(onBehalfOf)).isEmpty()) {
            throw missing(reading, Problem.notFound("account", onBehalfOf));
        }
        return new Caller(key, onBehalfOf != null ? onBehalfOf : key.account(), reading.isReady(), cancelling);
    }

    static Problem noKey() {
        return Problem.of(Code.UNAUTHORIZED, "This route needs a key; send the header Authorization: Bearer KEY.");
    }

    private void take(String kind, String name, int perSecond) {
        if (perSecond > 0 && !limiter.tryTake(kind + ":" + name, perSecond)) {
            throw Problem.rateLimited(kind, perSecond);
        }
    }

    private static String secretOf(ApiRequest request) {
        String header = request.header(AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw noKey();
        }
        return header.substring(BEARER.length()).strip();
    }

    private boolean isRoot(String hash) {
        return MessageDigest.isEqual(
                hash.getBytes(StandardCharsets.UTF_8), rootKey.hash().getBytes(StandardCharsets.UTF_8));
    }

    private static void authorize(ApiKey key, boolean onBehalf, Route route) {
        boolean operator = key.account() == null;
        if (!operator && route.access() == Access.OPERATOR) {
            throw Problem.of(Code.FORBIDDEN, "This route is the operator's; use an operator's key.");
        }
        if (!operator && onBehalf) {
            throw Problem.of(Code.FORBIDDEN, "Only the operator may send On-Behalf-Of; leave the header out.");
        }
        if (operator && !onBehalf && route.access() == Access.BETTOR) {
            throw Problem.of(Code.FORBIDDEN, "This route is a bettor's; use their key, or add On-Behalf-Of: ACCOUNT.");
        }
        if (route.writes() && key.scope() != ApiKey.Scope.WRITE) {
            throw Problem.of(Code.FORBIDDEN, "This key may only read; use one whose scope is write.");
        }
        if (onBehalf && route.access() == Access.OPERATOR) {
            throw Problem.invalid("On-Behalf-Of is only for a bettor's routes; leave the header out.");
        }
    }

    private static Query<AccountState> account(String id) {
        return new Query.Get<>(Tables.HOME.accounts(), id);
    }

    private static Problem unknownKey() {
        return Problem.of(Code.UNAUTHORIZED, "This key is unknown, or has been revoked; ask the operator for another.");
    }

    /** A row that is missing from views that are not ready may yet be on its way. */
    private static RuntimeException missing(Reading reading, Problem ifReady) {
        return reading.isReady() ? ifReady : new NotReadyException();
    }
}
