package backlay.emulator;

import backlay.api.ApiOptions;
import backlay.aws.deployment.Resources;
import backlay.engine.id.Partitions;
import backlay.server.DataFolder;
import backlay.server.FeedJob;
import backlay.server.LocalServer;
import backlay.server.RedisOption;
import backlay.server.ServerOptions;
import backlay.server.http.Backend;
import backlay.server.http.HttpFront;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves the AWS deployment on an emulator, with this process in API Gateway's place. */
public final class EmulatorLauncher {
    private EmulatorLauncher() {}

    /** The options and the key are asked for once the folder is locked. The key is given the file in which one may be kept. */
    public static LocalServer start(
            Path data,
            @Nullable Partitions asked,
            BiFunction<DataFolder, Partitions, ServerOptions> choice,
            Emulator emulator,
            String redisUrl,
            Function<Path, String> key) {
        DataFolder folder = DataFolder.lock(data);
        EmulatedExchange exchange = null;
        try {
            Resources resources = DeploymentName.resourcesKeptIn(folder.deploymentName());
            String operatorKey = key.apply(folder.operatorKey());
            Partitions partitions = emulator.prepare(resources, asked);
            ServerOptions options = choice.apply(folder, partitions);
            ApiOptions api = options.api(operatorKey);
            // Opened only to be checked and emptied, since each part connects for itself.
            RedisOption.open(redisUrl, partitions, resources.commands().name()).close();
            EmulatedExchange.Options parts = new EmulatedExchange.Options(
                    resources, partitions, redisUrl, api, options.settings(), options.webhook());
            exchange = EmulatedExchange.start(emulator, parts);
            return listen(folder, exchange, options);
        } catch (RuntimeException e) {
            EmulatedExchange started = exchange;
            try (folder;
                    started) {
                throw e;
            }
        }
    }

    private static LocalServer listen(DataFolder folder, EmulatedExchange exchange, ServerOptions options) {
        HttpFront front = options.listen(
                new Backend((request, afterWait) -> CompletableFuture.completedFuture(exchange.handle(request)), true),
                request -> Optional.empty(),
                exchange.sockets());
        String address = options.address(front);
        return new LocalServer(
                address,
                exchange.ready(),
                exchange.halted(),
                vendor -> FeedJob.of(exchange.feedPoller(vendor, address)),
                () -> {
                    try (folder;
                            exchange) {
                        front.close();
                    }
                });
    }
}
