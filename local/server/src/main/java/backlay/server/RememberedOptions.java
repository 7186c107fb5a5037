package backlay.server;

import static java.util.Objects.requireNonNullElse;

import backlay.api.route.Addresses;
import backlay.api.route.Identity;
import backlay.engine.command.Settings;
import backlay.protocol.store.StoredJson;
import backlay.server.store.DataFiles;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The options that describe the exchange itself, which its folder keeps from one start to the next. A null was not given.
 *
 * <p>A feed and a webhook are not kept, so that a copy of the folder never polls a vendor or posts to a channel unasked.
 *
 * @param publicUrl given empty, it clears the one that is kept
 * @param connections the names of those that a run has, so that the next can say which it lacks. Their values
 *     may be secret.
 */
public record RememberedOptions(
        @Nullable String name,
        @Nullable String currency,
        @Nullable String timeZone,
        @Nullable Integer settleDelaySeconds,
        @Nullable String publicUrl,
        List<String> connections) {
    private static final Logger LOG = LoggerFactory.getLogger(RememberedOptions.class);

    static final RememberedOptions NOTHING = new RememberedOptions(null, null, null, null, null, List.of());

    /** A backup may be served anywhere, and must not trust a proxy or link to the original unasked. */
    static void dropPublicUrl(DataFolder folder) {
        read(folder.resolve(DataFiles.OPTIONS))
                .filter(kept -> kept.publicUrl != null)
                .ifPresent(kept -> {
                    LOG.warn(
                            "A backup does not keep its public URL. If {} still applies, give it as --public-url",
                            kept.publicUrl);
                    RememberedOptions clearing = new RememberedOptions(null, null, null, null, "", kept.connections);
                    DataFolder.write(folder.resolve(DataFiles.OPTIONS), StoredJson.text(clearing.over(kept)));
                });
    }

    /**
     * The public URL, if one was given or is remembered.
     *
     * @throws IllegalArgumentException if the public URL is wrong
     */
    public Addresses addresses() {
        return new Addresses("".equals(publicUrl) ? null : publicUrl, null);
    }

    /**
     * How the exchange presents itself.
     *
     * @throws IllegalArgumentException if the name or the currency is wrong
     */
    public Identity identity() {
        return new Identity(
                requireNonNullElse(name, Identity.DEFAULT.name()),
                requireNonNullElse(currency, Identity.DEFAULT.currency()),
                requireNonNullElse(timeZone, Identity.DEFAULT.timeZone()));
    }

    /**
     * The settings that the rules depend on.
     *
     * @throws IllegalArgumentException if the settle delay is wrong
     */
    public Settings settings(@Nullable String feed) {
        int delay = requireNonNullElse(settleDelaySeconds, Settings.DEFAULT.settleDelaySeconds());
        return new Settings(delay, identity().timeZone(), Settings.DEFAULT.maxLiveOrders(), feed, null);
    }

    /**
     * Fills in what was not given from what the folder has, and keeps the result there.
     *
     * @param logged the settings in the folder's log, which are all that a folder without the file has
     */
    public RememberedOptions rememberIn(DataFolder folder, Supplier<Optional<Settings>> logged) {
        Optional<RememberedOptions> kept = read(folder.resolve(DataFiles.OPTIONS));
        RememberedOptions all =
                over(kept.or(() -> logged.get().map(RememberedOptions::of)).orElse(NOTHING));
        if (!kept.equals(Optional.of(all))) {
            DataFolder.write(folder.resolve(DataFiles.OPTIONS), StoredJson.text(all));
        }
        kept.stream()
                .flatMap(last -> last.connections.stream())
                .filter(option -> !connections.contains(option))
                .forEach(option -> LOG.warn("The last start had {}, and this one runs without it", option));
        return all;
    }

    private RememberedOptions over(RememberedOptions earlier) {
        return new RememberedOptions(
                name != null ? name : earlier.name,
                currency != null ? currency : earlier.currency,
                timeZone != null ? timeZone : earlier.timeZone,
                settleDelaySeconds != null ? settleDelaySeconds : earlier.settleDelaySeconds,
                publicUrl != null ? addresses().publicUrl() : earlier.publicUrl,
                connections);
    }

    private static RememberedOptions of(Settings logged) {
        return new RememberedOptions(null, null, logged.timeZone(), logged.settleDelaySeconds(), null, List.of());
    }

    private static Optional<RememberedOptions> read(Path file) {
        if (Files.notExists(file)) {
            return Optional.empty();
        }
        try {
            RememberedOptions kept =
                    StoredJson.MAPPER.readerFor(RememberedOptions.class).readValue(file.toFile());
            var unusedOnceChecked = List.of(kept.settings(null), kept.addresses());
            return Optional.of(kept);
        } catch (IOException | RuntimeException e) {
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new CommandFailure(
                    "cannot read %s (%s): delete it, and give --name and --currency again".formatted(file, reason), e);
        }
    }
}
