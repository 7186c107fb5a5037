package backlay.emulator;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNullElse;

import backlay.api.ApiOptions;
import backlay.aws.deployment.Resources;
import backlay.aws.deployment.Setting;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.server.DataFolder;
import backlay.server.LocalServer;
import backlay.server.RedisOption;
import backlay.server.ServerOptions;
import backlay.server.store.DataFiles;
import backlay.server.store.DurableFiles;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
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
            Resources resources = resourcesNamedIn(folder.resolve(DataFiles.DEPLOYMENT));
            String operatorKey = key.apply(folder.resolve(DataFiles.OPERATOR_KEY));
            Partitions partitions = emulator.prepare(resources, asked);
            ServerOptions options = choice.apply(folder, partitions);
            // Opened only to be checked and emptied, since each part connects for itself.
            RedisOption.open(redisUrl, partitions, resources.commands().name()).close();
            Map<String, String> variables = new HashMap<>(emulator.variables());
            variables.putAll(resources.variables());
            settings(options, operatorKey, partitions, redisUrl)
                    .forEach((setting, value) -> variables.put(setting.variable(), value.toString()));
            // A matcher that halts at a hole tells the operator to set this.
            variables.compute(Setting.ACCEPT_HOLE_AFTER.variable(), (name, unset) -> System.getenv(name));
            exchange = new EmulatedExchange(emulator, resources, variables, options.webhook());
            return exchange.serve(options, folder);
        } catch (RuntimeException e) {
            EmulatedExchange started = exchange;
            try (folder;
                    started) {
                throw e;
            }
        }
    }

    /** The file ties a data folder to its resources: the same folder is the same exchange, and a new one is new. */
    private static Resources resourcesNamedIn(Path file) {
        try {
            return new Resources(DurableFiles.keptIn(
                    file, () -> "backlay-" + UUID.randomUUID().toString().substring(0, 8)));
        } catch (IllegalArgumentException e) {
            throw new CommandFailure(
                    "%s: %s; mend the file, or delete it to start a new exchange".formatted(file, e.getMessage()), e);
        } catch (IOException e) {
            throw new CommandFailure(
                    "cannot keep the deployment's name in %s: %s".formatted(file, DurableFiles.reason(e)), e);
        }
    }

    /** What the stack would put in the parts' environments. */
    private static Map<Setting, Object> settings(ServerOptions options, String key, Partitions all, String redisUrl) {
        ApiOptions api = options.api(key);
        Settings settings = options.settings();
        return Map.ofEntries(
                entry(Setting.PARTITIONS, all.count()),
                entry(Setting.REDIS_URL, redisUrl),
                entry(Setting.OPERATOR_KEY_HASH, api.operatorKeyHash()),
                entry(Setting.RATE_LIMIT, api.rateLimit()),
                entry(Setting.DISPLAY_NAME, api.identity().name()),
                entry(Setting.CURRENCY, api.identity().currency()),
                entry(Setting.PUBLIC_URL, requireNonNullElse(api.addresses().publicUrl(), "")),
                entry(Setting.TIME_ZONE, settings.timeZone()),
                entry(Setting.SETTLE_DELAY_SECONDS, settings.settleDelaySeconds()),
                entry(Setting.MAX_LIVE_ORDERS, settings.maxLiveOrders()),
                entry(Setting.FEED, requireNonNullElse(settings.feed(), "")),
                entry(Setting.FAN_OUT, false));
    }
}
