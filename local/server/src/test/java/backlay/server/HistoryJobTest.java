package backlay.server;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.history.HistoryList;
import backlay.core.history.HistoryProgress;
import backlay.core.history.Rows;
import backlay.core.partition.Applied;
import backlay.engine.account.Transfer;
import backlay.engine.update.Update;
import backlay.protocol.log.Frame;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.server.store.Database;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each update here is a deposit, which makes one line of ann's statement. */
@Timeout(60)
class HistoryJobTest {
    private final AppliedQueue queue = new AppliedQueue(1);

    @TempDir
    Path folder;

    private Database database;
    private HistoryJob job;

    @BeforeEach
    void begin() {
        database = Database.open(folder.resolve(Database.FILE), InstantSource.system());
        restartJob();
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void whatIsOfferedWaitsUntilTheLogHasItOnTheDisk() {
        offer(1, 2);
        job.step();
        offer(3, 4);
        job.step();
        assertThat(database.history().progress(0)).isEmpty();

        store(1, 3);
        job.step();

        assertRecorded(2);
    }

    @Test
    void whatIsOfferedIsNotReadFromTheLog() throws SQLException {
        store(1, 3);
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(Database.FILE));
                Statement statement = connection.createStatement()) {
            statement.execute("UPDATE updates SET lines = zeroblob(8)");
        }
        offer(1, 3);

        job.step();

        assertRecorded(3);
    }

    @Test
    void gapsBeforeAndAfterWhatIsOfferedAreFilledFromTheLog() {
        store(1, 2);
        store(3, 4);
        store(5, 6);
        offer(3, 4);

        job.step();
        assertRecorded(4);
        job.finish();
        assertRecorded(6);
    }

    @Test
    void aGapThatIsNotYetOnTheDiskIsNeverSkipped() {
        offer(3, 4);
        job.step();
        store(1, 4);

        job.step();

        assertRecorded(4);
    }

    @Test
    void aReplayAfterARestartAddsOnlyWhatIsNew() {
        store(1, 3);
        job.finish();
        restartJob();

        offer(1, 2);
        job.step();
        store(4, 5);
        offer(3, 5);
        job.step();

        assertRecorded(5);
    }

    private void restartJob() {
        job = new HistoryJob(queue, database.updates(), database.history(), 0);
        job.begin();
    }

    private void assertRecorded(long last) {
        assertThat(database.history().progress(0)).contains(new HistoryProgress(0, last, last));
        assertThat(Rows.all(database.history(), HistoryList.statement("ann"), null))
                .map(line -> line.value().amountCents())
                .isEqualTo(
                        LongStream.iterate(last, n -> n - 1).limit(last).boxed().toList());
    }

    private void store(long first, long last) {
        database.updates().publish(deposits(first, last));
        database.updates().flush();
    }

    private void offer(long first, long last) {
        LogEntry entry = new LogEntry(new LogOffset("test", Long.toString(last)), last, new byte[1]);
        List<Frame> frames = deposits(first, last).frames();
        List<UpdateRecord> updates =
                frames.stream().flatMap(frame -> frame.updates().stream()).toList();
        queue.offer(List.of(new Applied(entry, frames, updates, List.of(), List.of(), null)));
    }

    private static UpdateBatch deposits(long first, long last) {
        return Updates.batch(LongStream.rangeClosed(first, last)
                .mapToObj(n -> new UpdateRecord(
                        0,
                        n,
                        n,
                        null,
                        new Update.Transferred(new Transfer("ann", Transfer.Kind.DEPOSIT, n, "ref-" + n, null, n))))
                .toList());
    }
}
