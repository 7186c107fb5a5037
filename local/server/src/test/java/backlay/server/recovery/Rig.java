package backlay.server.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.partition.Faults;
import backlay.core.partition.Partition;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Stores;
import backlay.core.view.Query;
import backlay.core.view.ReplyKey;
import backlay.core.view.Tables;
import backlay.core.view.Views;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateLog;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.server.store.Database;
import backlay.server.store.FileSnapshots;
import backlay.server.store.MemoryViews;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Partitions on the embedded stores, driven by hand: the test is the reader of the log, and sets the clock. */
final class Rig implements AutoCloseable {
    static final Settings SETTINGS = new Settings(60, "UTC");

    final Database database;
    final FileSnapshots snapshots;
    final Path snapshotFolder;

    /** Every line that home ever published, by its number. One that comes again must be the same. */
    final NavigableMap<Long, String> published = new TreeMap<>();

    private final Map<Partition, Integer> numbers = new HashMap<>();
    private final Set<String> publishedByOthers = new HashSet<>();

    Views views = new MemoryViews();
    long now = Script.START;
    final Faults faults = new Faults();
    boolean publishingFails;
    boolean appendingFails;

    Rig(Path folder) throws IOException {
        snapshotFolder = Files.createDirectories(folder.resolve("snapshots"));
        snapshots = FileSnapshots.open(snapshotFolder);
        database = Database.open(folder.resolve("exchange.db"), () -> Instant.ofEpochMilli(now));
    }

    Partition start() {
        return start(SETTINGS);
    }

    Partition start(Settings settings) {
        return start(0, Partitions.ONE, settings);
    }

    /** The test speaks for the others, by {@link #post}. */
    Partition startAsHomeOf(Partitions partitions) {
        return start(0, partitions);
    }

    Partition start(int number, Partitions partitions) {
        return start(number, partitions, SETTINGS);
    }

    void append(CommandRecord record) {
        appendAndWait(record.partition(), CommandCodec.encode(record)).join();
    }

    /** Of every partition. */
    Stream<String> allPublished() {
        return Stream.concat(published.values().stream(), publishedByOthers.stream());
    }

    void post(Command.Envelope envelope) {
        append(new CommandRecord(0, null, envelope));
    }

    /** Lets a partition follow the real log until it has nothing more to add to it. */
    void follow(Partition partition) {
        List<LogEntry> entries;
        do {
            partition.attend();
            long next = partition
                            .offset()
                            .map(offset -> Long.parseLong(offset.sequence()))
                            .orElse(0L)
                    + 1;
            entries = database.commands().read(numbers.get(partition), next, 1000);
            partition.apply(entries);
        } while (!entries.isEmpty());
    }

    ReplyKey send(long number, Command command) {
        Request request = Script.request(number);
        append(new CommandRecord(0, request, command));
        return ReplyKey.of(0, request);
    }

    boolean isReady() {
        return views.read(List.of(new Query.Get<>(Tables.HOME.ledger(), Tables.TOTALS)))
                .isReady();
    }

    Path snapshotFile(long records) {
        return Path.of(snapshots.describe(0, records));
    }

    @Override
    public void close() {
        database.close();
    }

    private Partition start(int number, Partitions partitions, Settings settings) {
        Stores stores = new Stores(this::appendAndWait, new Tap(), views, snapshots);
        Partition partition = Partition.recover(
                number,
                stores,
                new PartitionOptions(
                        partitions, settings, () -> Instant.ofEpochMilli(now), Runnable::run, faults, () -> now));
        numbers.put(partition, number);
        return partition;
    }

    private CompletableFuture<Void> appendAndWait(int partition, byte[] record) {
        if (appendingFails) {
            return CompletableFuture.failedFuture(new StoreException("the command log is away"));
        }
        return CompletableFuture.completedFuture(
                database.commands().append(partition, record).join());
    }

    private final class Tap implements UpdateLog {
        @Override
        public void publish(UpdateBatch batch) {
            if (publishingFails) {
                throw new StoreException("the update log is away");
            }
            database.updates().publish(batch);
            for (UpdateRecord update : Updates.of(batch)) {
                String text = StoredJson.text(update);
                if (batch.partition() == Partitions.HOME) {
                    assertThat(published.computeIfAbsent(update.number(), first -> text))
                            .isEqualTo(text);
                } else {
                    publishedByOthers.add(text);
                }
            }
        }

        @Override
        public void flush() {
            database.updates().flush();
        }
    }
}
