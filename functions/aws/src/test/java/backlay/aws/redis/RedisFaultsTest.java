package backlay.aws.redis;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.partition.Applied;
import backlay.core.partition.Partition;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Stores;
import backlay.core.view.ReplyKey;
import backlay.core.view.Tables;
import backlay.core.view.ViewOffset;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.core.view.ViewsDump;
import backlay.engine.command.Answer;
import backlay.engine.command.Settings;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateLog;
import backlay.protocol.log.Updates;
import backlay.protocol.store.StoredJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A real partition, whose Redis fails under it. Each test ends as a partition does that was never disturbed. */
class RedisFaultsTest extends OnRedis {
    private static final List<LogEntry> LOG = Script.of(7, 300);

    private final Run run = new Run(views);

    /** A partition that is handed the log a few records at a time. */
    private static final class Run implements UpdateLog {
        final List<String> published = new ArrayList<>();
        final Partition partition;
        long now;
        int next;

        Run(Views views) {
            Stores stores = new Stores((number, record) -> new CompletableFuture<>(), this, views, new NoSnapshots());
            partition = Partition.recover(
                    0,
                    stores,
                    new PartitionOptions(new Settings(60, "UTC"), () -> Instant.ofEpochMilli(now), Runnable::run));
        }

        void applyUpTo(int end) {
            for (; next < end; next += 10) {
                partition.apply(LOG.subList(next, next + 10));
            }
        }

        /** As a reader that is behind, which leaves each commit on its way. */
        void hurryUpTo(int end) {
            for (; next < end; next += 10) {
                partition.apply(LOG.subList(next, next + 10), true);
            }
        }

        void aSecondPasses() {
            now += 1_000;
            partition.attend();
        }

        @Override
        public void publish(UpdateBatch batch) {
            Updates.of(batch).forEach(update -> published.add(StoredJson.text(update)));
        }

        @Override
        public void flush() {}
    }

    @BeforeEach
    void begin() {
        run.applyUpTo(100);
        run.aSecondPasses();
    }

    @Test
    void commitsLeaveWhatARebuildDoes() {
        endsAsIfUndisturbed();
    }

    @Test
    void aFlushIsMendedThoughNoRecordComes() {
        Map<String, List<?>> before = ViewsDump.of(views);
        admin.flushAll();
        assertThat(isReady()).isFalse();

        run.aSecondPasses();

        assertThat(isReady()).isTrue();
        assertThat(ViewsDump.of(views)).isEqualTo(before);
        endsAsIfUndisturbed();
    }

    @Test
    void aFlushBetweenTwoCommitsIsMendedByTheSecond() {
        admin.flushAll();

        run.applyUpTo(110);

        assertThat(records()).contains(110L);
        endsAsIfUndisturbed();
    }

    @Test
    void anOlderDumpIsReplacedAndNotBuiltOn() {
        server.saveDump();
        run.applyUpTo(200);

        server.restartFromDump();

        assertThat(records()).contains(100L);
        endsAsIfUndisturbed();
    }

    @Test
    void whatIsMatchedWhileRedisIsDownIsAnsweredWhenItIsBack() {
        server.kill();
        run.applyUpTo(200);
        run.aSecondPasses();

        server.restart();
        run.aSecondPasses();

        assertThat(records()).contains(200L);
        assertAnswered(100, 200);
        endsAsIfUndisturbed();
    }

    @Test
    void aFullRedisTakesNoPartOfACommitAndCatchesUpOnceItHasRoom() {
        Map<String, List<?>> before = ViewsDump.of(views);
        admin.configSet("maxmemory", "1");

        run.applyUpTo(200);

        assertThat(records()).contains(100L);
        assertThat(ViewsDump.of(views)).isEqualTo(before);
        admin.configSet("maxmemory", "0");
        run.aSecondPasses();
        assertAnswered(100, 200);
        endsAsIfUndisturbed();
    }

    @Test
    void aRebuildFreesAFullRedisOfTheOldViews() {
        admin.del(HOME.offset());
        admin.configSet("maxmemory", "1");

        run.aSecondPasses();

        assertThat(admin.keys(HOME.everyTable())).isEmpty();
        assertThat(isReady()).isFalse();
        admin.configSet("maxmemory", "0");
        endsAsIfUndisturbed();
    }

    @Test
    void aCommitThatFailsMidwayLeavesNoOffset() {
        admin.set(HOME.rows(Tables.HOME.ledger()), "not a hash");

        run.applyUpTo(110);

        assertThat(records()).isEmpty();
        run.aSecondPasses();
        assertAnswered(100, 110);
        endsAsIfUndisturbed();
    }

    @Test
    void aFollowerIsHandedABatchThatWasLeftOnItsWayOnlyOnceTheViewsHaveIt() {
        List<Long> handed = new ArrayList<>();
        run.partition.onCommitted(batch -> {
            batch.forEach(record -> handed.add(record.offset().records()));
            assertThat(records()).contains(handed.get(handed.size() - 1));
        });

        run.hurryUpTo(200);
        assertThat(handed).hasSize(90);
        run.partition.attend();

        assertThat(handed).isEqualTo(LongStream.rangeClosed(101, 200).boxed().toList());
        assertAnswered(100, 200);
        endsAsIfUndisturbed();
    }

    @Test
    void aCommitOnItsWayThatFindsTheViewsGoneIsMendedAtOnce() {
        admin.flushAll();
        run.hurryUpTo(110);

        run.partition.apply(List.of());

        assertThat(records()).contains(110L);
        assertAnswered(100, 110);
    }

    @Test
    void commitsOnTheirWayThatRedisRefusesGoWithALaterOne() {
        List<Applied> handed = new ArrayList<>();
        run.partition.onCommitted(handed::addAll);
        admin.configSet("maxmemory", "1");
        run.hurryUpTo(150);
        assertThat(records()).contains(100L);

        admin.configSet("maxmemory", "0");
        run.hurryUpTo(200);
        run.aSecondPasses();

        assertThat(handed)
                .map(record -> record.offset().records())
                .isEqualTo(LongStream.rangeClosed(101, 200).boxed().toList());
        assertAnswered(100, 200);
        endsAsIfUndisturbed();
    }

    private void endsAsIfUndisturbed() {
        run.applyUpTo(LOG.size());
        run.aSecondPasses();
        assertThat(isReady()).isTrue();

        try (RedisViews rebuilt = RedisViews.connect(server.url() + "/1", EXCHANGE)) {
            Run undisturbed = new Run(rebuilt);
            undisturbed.partition.apply(LOG);

            assertThat(run.published).isEqualTo(undisturbed.published);
            assertThat(views.offset(0)).isEqualTo(rebuilt.offset(0));
            assertThat(ViewsDump.of(views)).isEqualTo(ViewsDump.of(rebuilt));
        }
    }

    /** Every request among these records has the answer that it has from a partition that was never disturbed. */
    private void assertAnswered(int from, int to) {
        try (RedisViews expected = RedisViews.connect(server.url() + "/2", EXCHANGE)) {
            new Run(expected).applyUpTo(to);
            assertThat(answers(views, from, to)).isNotEmpty().isEqualTo(answers(expected, from, to));
        }
    }

    private static List<Answer> answers(Views views, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(Script::request)
                .flatMap(request -> views.replies().find(ReplyKey.of(0, request)).stream())
                .toList();
    }

    private Optional<Long> records() {
        return views.offset(0).map(ViewOffset::records);
    }

    private boolean isReady() {
        return new ViewReader(views).isReady(Tables.HOME);
    }
}
