package backlay.api;

import static java.util.Objects.requireNonNullElse;

import backlay.api.input.Fields;
import backlay.api.input.QueryString;
import backlay.api.problem.Problem;
import backlay.api.route.Action;
import backlay.api.route.Call;
import backlay.api.route.CancelLookups;
import backlay.api.route.Host;
import backlay.api.route.Route;
import backlay.api.route.Routes;
import backlay.core.history.History;
import backlay.core.push.Tickets;
import backlay.core.rate.Holder;
import backlay.core.rate.RateLimiter;
import backlay.core.rate.RowsRead;
import backlay.core.secret.Pepper;
import backlay.core.view.OrderQueries;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandLog;
import backlay.protocol.store.StoreException;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;

/**
 * The whole API, as one function from request to response. It is thread-safe and has no thread of its own, so the same
 * object serves behind an embedded server or inside a Lambda.
 */
public final class Api {
    /** What a route wants done, and whether that takes orders off the book. */
    private record Plan(Action action, boolean cancels) {}

    private final Router router;
    private final Budgets budgets;
    private final Authenticator authenticator;
    private final Submitter submitter;
    private final Partitions partitions;
    private final Monitor monitor;

    public Api(
            CommandLog log,
            Views views,
            History history,
            Tickets tickets,
            RateLimiter limiter,
            ApiOptions options,
            InstantSource clock,
            Monitor monitor) {
        this.monitor = monitor;
        this.partitions = options.partitions();
        ViewReader reader = new ViewReader(views, partitions);
        CancelLookups lookups = new CancelLookups(new OrderQueries(reader), limiter);
        Pepper pepper = new Pepper(options.operatorKeyHash());
        Host host = monitor.host();
        List<Route> routes = new ArrayList<>(monitor.routes());
        routes.addAll(Routes.all(
                reader, history, tickets, options.identity(), options.addresses(), lookups, pepper, clock, host));
        this.router = new Router(routes);
        this.budgets = new Budgets(limiter, options::rateLimit);
        this.authenticator = new Authenticator(reader, options.operatorKeyHash(), budgets);
        Cancels cancels = new Cancels(reader, lookups, limiter, budgets);
        SignUps signUps = new SignUps(reader);
        CommandSender sender = new CommandSender(log, views.replies(), partitions, options.answerTimeout());
        WriteResponses responses = new WriteResponses(sender, reader, signUps, clock);
        this.submitter = new Submitter(
                sender, responses, new InFlightLimit(), signUps, cancels, budgets, reader, host, pepper, clock);
    }

    /** For a caller that serves one request at a time. A write blocks for up to the answer timeout. */
    public ApiResponse handle(ApiRequest request) {
        return handle(request, Runnable::run).join();
    }

    /**
     * Does all but wait for a write's answer before it returns. Whatever goes wrong, short of an {@link Error}, comes back
     * as a problem.
     *
     * @param afterWait makes a write's response, which the thread that brings the answer has no time for
     */
    public CompletableFuture<ApiResponse> handle(ApiRequest request, Executor afterWait) {
        long startedAt = System.nanoTime();
        Router.Match match = null;
        CompletableFuture<ApiResponse> served;
        try {
            checkSize(request);
            match = router.find(request.method(), request.path());
            served = serve(request, match, afterWait);
        } catch (RuntimeException e) {
            served = CompletableFuture.failedFuture(e);
        }
        Route route = match == null ? null : match.route();
        return served.handle((made, failure) -> {
            ApiResponse response = failure == null ? made : explain(ErrorResponses.unwrap(failure), request);
            monitor.served(request, route, response.status(), System.nanoTime() - startedAt);
            return response;
        });
    }

    /** Whose key a request has, for a front that shares out its own room. Empty if it has none that is known to be in force. */
    public Optional<Holder> holderOfKey(ApiRequest request) {
        try {
            return authenticator.holderOfKey(request);
        } catch (StoreException unreachable) {
            return Optional.empty();
        }
    }

    private static void checkSize(ApiRequest request) {
        if (request.body().length > ApiRequest.MAX_BODY_BYTES) {
            throw Problem.withStatus(
                    413, "The body is over " + ApiRequest.MAX_BODY_BYTES / 1024 + " KB; send less at a time.");
        }
    }

    private static ApiResponse explain(Throwable failure, ApiRequest request) {
        if (failure instanceof RuntimeException exception) {
            return ApiResponse.of(ErrorResponses.explain(exception, request));
        }
        throw new CompletionException(failure);
    }

    private CompletableFuture<ApiResponse> serve(ApiRequest request, Router.Match match, Executor afterWait) {
        Caller caller = authenticator.admit(request, match.route());
        long rowsBefore = RowsRead.total();
        int answerBytes = 0;
        Plan plan;
        try {
            plan = plan(request, match, caller);
            if (!(plan.action instanceof Action.Submit)) {
                ApiResponse response = read(plan.action, match.route(), caller);
                answerBytes = response.body().length;
                return CompletableFuture.completedFuture(response);
            }
        } finally {
            // A refusal can take as many rows to reach as an answer.
            budgets.chargeRead(caller.holder(), answerBytes, RowsRead.total() - rowsBefore);
        }
        return submitter.submit(request, caller, (Action.Submit) plan.action, plan.cancels, afterWait);
    }

    /** A request that the authenticator has not counted is counted here, if it is neither a cancel nor a good invite. */
    private Plan plan(ApiRequest request, Router.Match match, Caller caller) {
        Route route = match.route();
        try {
            if (route.writes()) {
                Receipt.checkKey(request);
            }
            Fields query = QueryString.read(request.rawQuery(), route.parameters());
            Fields body = route.readBody(request.body());
            boolean cancels = route.cancels().test(body);
            if (caller.overLimit() != null && !cancels) {
                throw caller.overLimit();
            }
            Call call = new Call(
                    match.segments(),
                    query,
                    body,
                    caller.listener(),
                    request.header("Host"),
                    request.header(ApiRequest.IDEMPOTENCY_KEY),
                    caller.overLimit() != null,
                    partitions);
            return new Plan(route.handler().apply(call), cancels);
        } catch (Problem refusal) {
            throw route.kind() == Route.Kind.TAKES_INVITE
                    ? budgets.badCredential(request.from(), refusal)
                    : requireNonNullElse(caller.overLimit(), refusal);
        }
    }

    private ApiResponse read(Action action, Route route, Caller caller) {
        if (caller.overLimit() != null) {
            throw caller.overLimit();
        }
        if (route.kind() == Route.Kind.TAKES_INVITE) {
            budgets.take(Budget.REQUESTS, caller.holder(), 1);
        }
        if (action instanceof Action.Show show) {
            return ApiResponse.ok(show.serializer());
        }
        if (action instanceof Action.Serve page) {
            return new ApiResponse(
                    200, page.contentType(), Map.of(), page.text().getBytes(StandardCharsets.UTF_8));
        }
        return submitter.responses().collect(((Action.Collect) action).requestId(), caller);
    }
}
