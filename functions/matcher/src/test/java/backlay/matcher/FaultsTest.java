package backlay.matcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.aws.kinesis.Streams;
import backlay.core.history.HistoryReader;
import backlay.core.history.HistoryWriter;
import backlay.core.partition.HaltedException;
import backlay.core.partition.Partition;
import backlay.core.view.MarketQueries;
import backlay.core.view.ReplyKey;
import backlay.core.view.ViewOffset;
import backlay.core.view.ViewReader;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.id.MarketId;
import backlay.engine.id.Partitions;
import backlay.engine.odds.Side;
import backlay.engine.update.Update;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can go wrong between the streams, the matcher, S3 and Redis. Each story starts with one order on the book. */
@Timeout(180)
class FaultsTest {
    private Site site;
    private Lease lease;

    @BeforeEach
    void placeOneOrder() throws IOException {
        site = new Site(Partitions.ONE);
        lease = new Lease(site, null, null);
        lease.deliverUntilReady();
        site.openAccount(Site.ACCOUNT);
        site.openMarkets();
        placeAnother();
    }

    @AfterEach
    void close() {
        if (lease != null) {
            lease.close();
        }
        if (site != null) {
            site.close();
        }
    }

    @Test
    void aRecordThatARetryDuplicatedIsAppliedOnce() {
        int before = site.log(0).size();
        site.proxy.loseReply(site.commands, () -> {});

        placeAnother();

        assertThat(site.log(0)).hasSize(before + 2);
        site.assertOrdersPlaced(2);
    }

    @Test
    void missingBetsComeBackFromHistoryOnceThatHasCaughtUp() {
        keepBytesForBets(0);
        site.openAccount("layer");
        site.betOne(0, "layer", Side.LAY);
        keepBytesForBets(1 << 20);
        await().atMost(Site.PATIENCE).until(this::lacksBets);

        new HistoryWriter(site.history).record(Streams.updates(site.kinesis, site.updates, 0));

        await().atMost(Site.PATIENCE).until(() -> !lacksBets());
        assertThat(site.published(0)).noneMatch(record -> record.update() instanceof Update.Refused);
    }

    private void keepBytesForBets(long bytes) {
        Settings settings = new Settings(300, "UTC", 1000, null, new Settings.Budgets(1 << 20, 1 << 20, bytes));
        site.append(0, CommandCodec.encode(new CommandRecord(0, null, new Command.Configure(settings))));
    }

    private boolean lacksBets() {
        lease.deliver();
        MarketQueries markets =
                new MarketQueries(new ViewReader(site.views, site.partitions), new HistoryReader(site.history));
        return markets.market(new MarketId(0, 1)).orElseThrow().betsIncomplete() != null;
    }

    @Test
    void aMalformedRecordIsRefusedInTheUpdatesAndTheNextIsApplied() {
        site.append(0, new byte[] {(byte) 0xF3, (byte) 0x89, (byte) 0x9A, (byte) 0xC2, 0});

        placeAnother();

        site.assertOrdersPlaced(2);
        assertThat(site.published(0))
                .filteredOn(record -> record.update() instanceof Update.Refused)
                .hasSize(1);
    }

    @Test
    void updatesThatAreThrottledPastTheClientsOwnRetriesAreWaitedFor() {
        site.proxy.throttle(site.updates, 5);

        placeAnother();

        assertThat(site.proxy.hasFaultsLeft()).isFalse();
        lease.deliverUntilReady();
        site.assertOrdersPlaced(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {-3, 3})
    void aTimerFiresOnTimeThoughTheMatchersClockIsDaysOut(int days) {
        site.clockError = Duration.ofDays(days);
        int before = site.log(0).size();

        site.send(0, new Command.Heartbeat(Site.ACCOUNT, null, 1));

        await().atMost(Site.PATIENCE).until(() -> {
            lease.deliver();
            return site.ledger().heldCents() == 0;
        });
        assertThat(site.log(0)).as("it does not tick without end").hasSizeLessThan(before + 8);
        assertThat(site.isReady()).isTrue();
    }

    @Test
    void twoMatchersAtOnceApplyEverythingOnce() {
        try (Lease rival = new Lease(site, null, null)) {

            for (int order = 0; order < 10; order++) {
                ReplyKey answer = site.backWithOne();
                CompletableFuture<Void> racing = CompletableFuture.runAsync(rival::deliver);
                if (order % 3 != 0) {
                    lease.deliver();
                }
                racing.join();
                site.awaitPlaced(answer);
            }
            lease.deliver();

            site.assertOrdersPlaced(11);
            assertThat(site.published(0).size())
                    .as("both published")
                    .isGreaterThan(Set.copyOf(site.published(0)).size());
            assertThat(List.of(lease.context.halted(), rival.context.halted())).noneMatch(CompletableFuture::isDone);
        }
    }

    @Test
    void viewsThatAreFlushedOrGoBackInTimeAreMadeGoodWithNoRecordToPromptIt() {
        site.redis.saveDump();
        placeAnother();

        site.redis.restart();
        awaitViewsAgain();
        site.assertOrdersPlaced(2);

        site.redis.restartFromDump();
        awaitViewsAgain();
        site.assertOrdersPlaced(2);
    }

    @Test
    void theCheckpointIsTheNewestSnapshotAndADamagedOneIsBridged() {
        assertThat(lease.checkpoint).isNull();
        restart();
        placeAnother();
        lease.shutDown();
        List<LogEntry> log = site.log(0);
        assertThat(lease.checkpoint).isEqualTo(log.get(log.size() - 1).offset().sequence());

        site.damageNewestSnapshot(0);
        start(lease.checkpoint, null);
        placeAnother();

        site.assertOrdersPlaced(3);
    }

    @Test
    void aSplitShardsChildCarriesOnEvenIfTheClosingSnapshotIsDamaged() {
        restart();
        placeAnother();
        Streams.split(site.kinesis, site.commands, 1);
        lease.endShard();
        assertThat(lease.checkpoint).isEqualTo(Lease.SHARD_END);

        site.damageNewestSnapshot(0);
        start(null, null);
        placeAnother();

        site.assertOrdersPlaced(3);
    }

    @Test
    void aHoleInTheLogHaltsTheMatcherUntilTheOperatorAcceptsIt() {
        lease.shutDown();
        String last = new LogOffset(lease.shard, lease.checkpoint).toString();
        expireAllCommands();
        ReplyKey afterTheHole = site.backWithOne();

        lease = new Lease(site, null, null);
        lease.deliver();

        assertThat(lease.context.halted().getNow(null))
                .isInstanceOf(HaltedException.class)
                .hasMessageContainingAll("has a hole", "expected the record " + last);
        assertThat(site.views.replies().find(afterTheHole)).isEmpty();
        assertThat(lease.checkpoint).isNull();

        start(null, last);
        site.awaitPlaced(afterTheHole);
        site.assertOrdersPlaced(2);
    }

    @Test
    void anAcceptedHoleRebuildsViewsThatShowTheLostCommands() {
        restart();
        String last = new LogOffset(lease.shard, lease.checkpoint).toString();
        placeAnother();
        placeAnother();
        lease.close();
        expireAllCommands();

        lease = new Lease(site, lease.checkpoint, last);
        ReplyKey afterTheHole = site.backWithOne();
        lease.deliverUntilReady();

        site.awaitPlaced(afterTheHole);
        site.assertOrdersHeld(2);
    }

    @Test
    void aSnapshotIsNoYoungerForARestart() {
        lease.shutDown();
        Partition restarted = Partition.recover(0, lease.context.stores(), lease.context.options());
        List<LogEntry> log = site.log(0);

        assertThat(restarted.snapshotTime()).hasValue(log.get(log.size() - 1).arrivedAt());
    }

    @Test
    void lostSnapshotsAndAnExpiredLogAreNotTakenForANewExchange() {
        lease.shutDown();
        site.snapshots.list(0).forEach(records -> site.snapshots.delete(0, records));
        expireAllCommands();

        lease = new Lease(site, lease.checkpoint, null);
        lease.deliver();

        assertThat(lease.context.halted().getNow(null)).hasMessageContaining("has a hole");
        assertThat(site.log(0)).isEmpty();
    }

    private void placeAnother() {
        ReplyKey answer = site.backWithOne();
        lease.deliver();
        site.awaitPlaced(answer);
    }

    private void restart() {
        lease.shutDown();
        start(lease.checkpoint, null);
    }

    private void start(String checkpoint, String acceptedHole) {
        site.redis.restart();
        lease = new Lease(site, checkpoint, acceptedHole);
        lease.deliverUntilReady();
    }

    private void awaitViewsAgain() {
        long records = site.log(0).size();
        await().atMost(Site.PATIENCE).until(() -> {
            lease.deliver();
            return site.views.offset(0).map(ViewOffset::records).equals(Optional.of(records));
        });
    }

    /** An emulator cannot be made to wait seven days, but a stream that is made again has forgotten as much. */
    private void expireAllCommands() {
        site.makeCommandsAgain(1);
    }
}
