package backlay.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.command.Code;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.protocol.store.NotStoredException;
import backlay.protocol.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class DatabaseTest {
    private static final byte[] LARGE = incompressibleLine();

    @TempDir
    Path folder;

    @Test
    void aFullDiskFailsAppendsAndTheLogCarriesOnWithNoGapOnceThereIsRoom() {
        try (Database database = open()) {
            database.commands().append(0, new byte[] {1}).join();
            limitPages(database, 1);

            assertThatThrownBy(database.commands().append(0, LARGE)::join)
                    .cause()
                    .isInstanceOf(NotStoredException.class)
                    .hasMessage("cannot write to %s: database or disk is full", file());
            assertThat(database.cannotWrite()).contains("the disk is full");
            assertThatThrownBy(database.commands().append(0, new byte[] {3})::join)
                    .as("a small write that would fit does not pass for a recovery")
                    .hasCauseInstanceOf(NotStoredException.class);

            limitPages(database, 1_000);
            assertThat(database.cannotWrite()).isEmpty();
            database.commands().append(0, new byte[] {2}).join();
            assertThat(database.commands().read(0, 1, 10))
                    .extracting(entry -> entry.offset().sequence() + ":" + entry.bytes()[0])
                    .containsExactly("1:1", "2:2");
        }
    }

    @Test
    void updatesThatMetAFullDiskAreStoredOnceThereIsRoom() {
        try (Database database = open()) {
            limitPages(database, 1);
            database.updates().publish(Updates.batch(large(1)));

            assertThatThrownBy(database.updates()::flush).isInstanceOf(StoreException.class);

            limitPages(database, 1_000);
            database.updates().flush();
            assertThat(database.updates().read(0, 0, 10)).isEqualTo(large(1));
        }
    }

    @Test
    void whileTheDiskStallsAFullQueueRefusesMoreAndThenAllThatWaitedShareOneCommit() {
        try (Database database = open()) {
            AtomicInteger commits = new AtomicInteger();
            database.onCommit(commits::incrementAndGet);
            Semaphore stall = stall(database);
            List<CompletableFuture<Void>> queued = Stream.generate(
                            () -> database.commands().append(0, new byte[1]))
                    .limit(WriteQueue.MAX_URGENT)
                    .toList();

            CompletableFuture<Void> refused = database.commands().append(0, new byte[1]);
            stall.release();

            assertThatThrownBy(refused::join).hasCauseInstanceOf(StoreException.class);
            queued.forEach(CompletableFuture::join);
            assertThat(database.commands().read(0, 1, Integer.MAX_VALUE)).hasSize(WriteQueue.MAX_URGENT);
            assertThat(commits).as("the stalled commit, and one more").hasValue(2);
        }
    }

    @Test
    void aCommandDoesNotWaitForABacklogOfUpdates() {
        try (Database database = open()) {
            Semaphore stall = stall(database);
            database.updates().publish(Updates.batch(large(100)));
            CompletableFuture<Integer> storedByThen = database.commands()
                    .append(0, new byte[1])
                    .thenApply(durable -> database.updates().read(0, 0, 100).size());

            stall.release();

            assertThat(storedByThen.join() * LARGE.length).isBetween(1, WriteQueue.DEFERRED_BYTES_PER_COMMIT);
        }
    }

    @Test
    void closingStoresWhatIsQueuedAndRefusesTheRest() {
        Database database = open();
        database.updates().publish(Updates.batch(large(1)));
        database.close();

        assertThatThrownBy(database.commands().append(0, LARGE)::join).hasCauseInstanceOf(StoreException.class);
        assertThatThrownBy(() -> database.history().progress(0)).isInstanceOf(StoreException.class);
        try (Database reopened = open()) {
            assertThat(reopened.updates().read(0, 0, 10)).isEqualTo(large(1));
        }
    }

    @Test
    void commitsAreSyncedToAWriteAheadLog() {
        try (Database database = open()) {
            List<String> settings = new ArrayList<>();
            database.writes()
                    .submit(sql -> settings.addAll(sql.query(
                            "SELECT journal_mode || ' ' || synchronous FROM pragma_journal_mode, pragma_synchronous",
                            row -> row.getString(1))))
                    .join();

            assertThat(settings).containsExactly("wal 2");
        }
    }

    @Test
    void anyFolderNameWillDo() throws IOException {
        Path file = Files.createDirectory(folder.resolve("odds? 50% #1")).resolve("test.db");

        Database.open(file, InstantSource.system()).close();

        assertThat(file).isNotEmptyFile();
    }

    @Test
    void aLaterVersionsFileIsRefused() throws Exception {
        open().close();
        run("PRAGMA user_version = 3");

        assertRefusedUnchanged("has schema version 3, and this version of Backlay reads up to 2: upgrade it");
    }

    @Test
    void anotherProgramsFileIsRefused() throws Exception {
        run("CREATE TABLE recipes (name TEXT)");

        assertRefusedUnchanged("is another program's database: choose another data folder");
    }

    @Test
    void aFileThatIsNoDatabaseIsRefused() throws IOException {
        Files.write(file(), LARGE);

        assertRefusedUnchanged("is damaged (file is not a database): restore the data folder from a backup,"
                + " or give backlay rebuild only its audit/ as --data");
    }

    private void assertRefusedUnchanged(String why) throws IOException {
        byte[] before = Files.readAllBytes(file());
        assertThatThrownBy(this::open).isInstanceOf(StoreException.class).hasMessage(file() + " " + why);
        assertThat(file()).hasBinaryContent(before);
    }

    /** SQLite fails a file that would outgrow this limit just as it fails on a full disk. */
    private static void limitPages(Database database, int pages) {
        database.writes()
                .submit(sql -> sql.run("PRAGMA max_page_count = " + pages))
                .join();
    }

    /** Holds the writer in the middle of a commit, until it is released. */
    private static Semaphore stall(Database database) {
        Semaphore entered = new Semaphore(0);
        Semaphore released = new Semaphore(0);
        CompletableFuture<Void> stalled = database.writes().submit(sql -> {
            entered.release();
            released.acquireUninterruptibly();
        });
        entered.acquireUninterruptibly();
        assertThat(stalled).isNotDone();
        return released;
    }

    private void run(String statement) throws SQLException {
        try (Sql sql = Sql.open(file())) {
            sql.run(statement);
        }
    }

    private static byte[] incompressibleLine() {
        byte[] noise = new byte[75_000];
        new Random(1).nextBytes(noise);
        return Base64.getEncoder().encode(noise);
    }

    private Database open() {
        return Database.open(file(), InstantSource.system());
    }

    private Path file() {
        return folder.resolve("test.db");
    }

    private static List<UpdateRecord> large(int count) {
        return LongStream.rangeClosed(1, count)
                .mapToObj(number -> {
                    byte[] noise = new byte[LARGE.length * 3 / 4];
                    new Random(number).nextBytes(noise);
                    return new UpdateRecord(
                            0,
                            number,
                            1,
                            null,
                            new Update.Refused(
                                    Code.INVALID_REQUEST, Base64.getEncoder().encodeToString(noise)));
                })
                .toList();
    }
}
