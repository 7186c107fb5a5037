package backlay.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.engine.command.Code;
import backlay.engine.id.MarketId;
import backlay.engine.order.PositionState;
import backlay.engine.update.Update;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What every {@link UpdateLog} must do. An update may come twice, so only first appearances are compared. */
@Timeout(120)
public abstract class UpdateLogContract {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private UpdateLog log;

    /** Called once before each test, for a log with no updates in partitions 0 and 1. */
    protected abstract UpdateLog emptyLog();

    /** The same log, as a process that has just started would find it. */
    protected abstract UpdateLog reopenedLog();

    /** All the updates that a reader of that log gets for a partition at the moment, in order. */
    protected abstract List<UpdateRecord> updates(int partition);

    @BeforeEach
    final void openLog() {
        log = emptyLog();
    }

    @Test
    void updatesComeInOrderAcrossBatches() {
        log.publish(batch(0, 1, 3));
        log.publish(batch(0, 4, 4));
        log.publish(batch(0, 5, 40));
        log.flush();

        assertReaderGets(batch(0, 1, 40));
    }

    @Test
    void updatesReachReadersWithoutAFlush() {
        log.publish(batch(0, 1, 2));

        assertReaderGets(batch(0, 1, 2));
    }

    @Test
    void flushingAnEmptyLogAddsNothing() {
        log.flush();

        assertThat(updates(0)).isEmpty();
    }

    @Test
    void aBatchMayBeSentAgain() {
        log.publish(batch(0, 1, 3));
        log.publish(batch(0, 1, 3));
        log.publish(batch(0, 4, 5));

        assertReaderGets(batch(0, 1, 5));
    }

    @Test
    void afterARestartTheSameUpdatesMayComeBatchedDifferently() {
        log.publish(batch(0, 1, 4));
        log.publish(batch(0, 5, 8));
        log.flush();

        log = reopenedLog();
        log.publish(batch(0, 3, 6));
        log.publish(batch(0, 7, 11));
        log.publish(batch(0, 12, 12));

        assertReaderGets(batch(0, 1, 12));
    }

    @Test
    void whatWasFlushedIsThereAfterARestart() {
        log.publish(batch(0, 1, 5));
        log.flush();

        log = reopenedLog();

        assertReaderGets(batch(0, 1, 5));
    }

    @Test
    void aBatchOfManyMegabytesComesWhole() {
        UpdateBatch settlement = batch(0, 1, 30_000);

        log.publish(settlement);

        assertReaderGets(settlement);
    }

    @Test
    void eachUpdateKeepsTheNamesThatItHadThroughARenameAndARestart() {
        List<UpdateRecord> updates = List.of(
                position(1, "Owls"), position(2, "Snowy Owls"), position(3, "Snowy Owls"), position(4, "Snowy Owls"));
        log.publish(Updates.batch(updates.subList(0, 2)));
        log.publish(Updates.batch(updates.subList(2, 3)));
        log.flush();

        log = reopenedLog();
        log.publish(Updates.batch(updates.subList(3, 4)));

        assertReaderGets(Updates.batch(updates));
    }

    @Test
    void partitionsPublishAtOnceAndAreNumberedApart() {
        IntStream.of(0, 1)
                .mapToObj(partition -> CompletableFuture.runAsync(
                        () -> LongStream.rangeClosed(1, 50).forEach(n -> log.publish(batch(partition, n, n))),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertReaderGets(batch(0, 1, 50));
        assertReaderGets(batch(1, 1, 50));
    }

    /** Real updates, whose text has a line break and letters from beyond ASCII. */
    protected static UpdateBatch batch(int partition, long first, long last) {
        Update update = new Update.Refused(Code.INVALID_REQUEST, "Atlético\n東京 🏈");
        return Updates.batch(LongStream.rangeClosed(first, last)
                .mapToObj(number -> new UpdateRecord(partition, number, 1_000 + number, null, update))
                .toList());
    }

    /** An update of partition 0 that has names. */
    protected static UpdateRecord position(long number, String eventName) {
        PositionState position =
                new PositionState("ann", "game", new MarketId(0, 1), eventName, "Moneyline", number, List.of());
        return new UpdateRecord(0, number, 1_000, null, new Update.PositionChanged(position), List.of(number));
    }

    private void assertReaderGets(UpdateBatch batch) {
        List<UpdateRecord> expected = Updates.of(batch);
        List<UpdateRecord> read = await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(
                        () -> updates(batch.partition()).stream().distinct().toList(),
                        some -> some.size() >= expected.size());
        assertThat(read).isEqualTo(expected);
    }
}
