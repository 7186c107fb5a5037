package backlay.server.http;

import backlay.api.Api;
import backlay.api.ApiRequest;
import backlay.api.ApiResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;

/**
 * What the front passes its requests to.
 *
 * @param handler as {@link Api#handle(ApiRequest, Executor)}
 * @param remote whether it needs another server, such as Redis, to take an order
 */
public record Backend(BiFunction<ApiRequest, Executor, CompletableFuture<ApiResponse>> handler, boolean remote) {}
