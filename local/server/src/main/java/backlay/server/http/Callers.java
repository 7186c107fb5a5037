package backlay.server.http;

import backlay.api.ApiRequest;
import backlay.core.rate.Holder;
import java.util.Optional;
import java.util.function.Function;

/**
 * Tells the front's callers apart, so that none of them takes all of its room.
 *
 * @param behindProxy whether a nearby peer is the operator's {@link Proxy}, and names the caller
 * @param holderOfKey whose key a request has, if it is in force
 */
public record Callers(boolean behindProxy, Function<ApiRequest, Optional<Holder>> holderOfKey) {
    ApiRequest trace(ApiRequest request) {
        return behindProxy ? Proxy.trace(request) : request;
    }

    /** The key's holder, or failing that the address. */
    Holder of(ApiRequest request) {
        return holderOfKey.apply(request).orElseGet(() -> Holder.ofAddress(request.from()));
    }
}
