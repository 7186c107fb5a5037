package backlay.server.http;

import backlay.api.Api;
import backlay.api.ApiRequest;
import backlay.api.ApiResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** What the front passes its requests to. */
@FunctionalInterface
public interface Backend {
    /** As {@link Api#handle(ApiRequest, Executor)}. */
    CompletableFuture<ApiResponse> handle(ApiRequest request, Executor afterWait);

    /** Whether it needs another server, such as Redis, to take an order or a socket's message. */
    default boolean isRemote() {
        return true;
    }

    /** For an API whose views are in this process's memory. */
    static Backend local(Backend api) {
        return new Backend() {
            @Override
            public CompletableFuture<ApiResponse> handle(ApiRequest request, Executor afterWait) {
                return api.handle(request, afterWait);
            }

            @Override
            public boolean isRemote() {
                return false;
            }
        };
    }
}
