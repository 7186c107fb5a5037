package backlay.server;

import backlay.api.Api;
import backlay.core.alert.AlertNotifier;
import backlay.core.meter.Measure;
import backlay.engine.id.Partitions;
import backlay.feeds.poll.Vendor;
import backlay.server.http.Backend;
import backlay.server.http.HttpFront;
import backlay.server.store.DataFiles;
import backlay.server.store.MemoryViews;
import backlay.server.terminal.CommandFailure;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An exchange that this process is serving, embedded or on an emulator. Every failure that it throws or reports is a
 * {@link CommandFailure}.
 *
 * @param address where it listens, with no last slash
 * @param ready completes when it is first ready for orders
 * @param halted completes, with the reason, if it stops for good. It must still be closed.
 * @param poller polls a feed until the job is closed, which must be before the server is. The server must be ready first.
 */
public record LocalServer(
        String address,
        CompletableFuture<Void> ready,
        CompletableFuture<CommandFailure> halted,
        Function<Vendor, FeedJob> poller,
        Runnable stop)
        implements AutoCloseable {

    /** Embedded, with its views in memory. It listens at once, and recovers in the background. */
    public static LocalServer start(Path data, ServerOptions options, String operatorKey) {
        return start(data, options.partitions(), any -> options, any -> ViewStore.inMemory(), keyFile -> operatorKey);
    }

    /**
     * The options, the views and the key are asked for once the folder is locked, so that a second server changes nothing
     * of the first one's. The key is given the file in which one may be kept.
     */
    public static LocalServer start(
            Path data,
            @Nullable Partitions partitions,
            Function<Storage, ServerOptions> choice,
            Function<Storage, ViewStore> views,
            Function<Path, String> key) {
        record Opened(EmbeddedExchange exchange, ServerOptions options, String key) {}
        InstantSource clock = new SteadyClock(InstantSource.system(), System::nanoTime);
        Opened opened = Storage.open(data, partitions, clock, storage -> {
            ServerOptions options = choice.apply(storage);
            String operatorKey = key.apply(storage.folder().resolve(DataFiles.OPERATOR_KEY));
            AlertNotifier.Options alerts =
                    new AlertNotifier.Options(options.identity().name(), options.webhook());
            return new Opened(EmbeddedExchange.open(storage, options.settings(), alerts, views), options, operatorKey);
        });
        EmbeddedExchange exchange = opened.exchange;
        try {
            Api api = exchange.api(opened.options.api(opened.key));
            Backend backend = new Backend(api::handle, !(exchange.views() instanceof MemoryViews));
            HttpFront front = opened.options.listen(backend, api::holderOfKey, exchange.sockets());
            front.onShed(exchange.gauges().meters().counter(Measure.REQUESTS_SHED)::increment);
            return new LocalServer(
                    opened.options.address(front),
                    exchange.ready(),
                    exchange.halted(),
                    vendor -> FeedJob.on(exchange, vendor),
                    () -> {
                        try (exchange) {
                            front.close();
                        }
                    });
        } catch (RuntimeException e) {
            try (exchange) {
                throw e;
            }
        }
    }

    /**
     * Serves until a stop is asked for, and throws if the exchange halts first.
     *
     * @param whenReady is not called if that end comes before it is ready. It is given the end, to wait for.
     */
    public void serveUntil(CompletableFuture<Void> stopRequested, Consumer<CompletableFuture<?>> whenReady) {
        CompletableFuture<?> over = CompletableFuture.anyOf(stopRequested, halted);
        CompletableFuture.anyOf(ready, over).join();
        if (!over.isDone()) {
            whenReady.accept(over);
        }
        if (halted.isDone()) {
            throw halted.join();
        }
    }

    @Override
    public void close() {
        stop.run();
    }
}
