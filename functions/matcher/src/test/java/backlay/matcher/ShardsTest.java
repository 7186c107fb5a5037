package backlay.matcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.aws.kinesis.HashKeys;
import backlay.aws.kinesis.StreamRecord;
import backlay.aws.kinesis.Streams;
import backlay.core.partition.HaltedException;
import backlay.core.view.ReplyKey;
import backlay.engine.id.Partitions;
import backlay.engine.odds.Side;
import backlay.engine.update.Update;
import backlay.protocol.log.LogEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import software.amazon.awssdk.core.SdkBytes;

/** Partitions that share shards. Each story starts with two on one shard, and an order on the book of each. */
@Timeout(180)
class ShardsTest {
    private final List<Lease> leases = new ArrayList<>();
    private Site site;
    private Lease first;

    @BeforeEach
    void placeAnOrderInEach() throws IOException {
        site = new Site(new Partitions(2));
        first = lease(0, null);
        deliverUntil(site::isReady);
        deliverUntilAnswered(site.openAccount(Site.ACCOUNT));
        site.openMarkets();
        placeInEach();
    }

    @AfterEach
    void close() {
        leases.forEach(Lease::close);
        if (site != null) {
            site.close();
        }
    }

    @Test
    void theCheckpointWaitsForTheQuietestPartitionWhichTicksToLetItOn() {
        place(0);
        int quietRecords = site.log(1).size();
        first.deliver(Collections.nCopies(Follower.QUIET_RECORDS, new StreamRecord("0", last(0))));
        assertThat(site.log(1)).hasSize(quietRecords + 1);

        place(0);
        stop(first);
        assertThat(first.checkpoint).isEqualTo(last(1).offset().sequence());

        site.damageNewestSnapshot(0);
        site.redis.restart();
        lease(0, first.checkpoint);
        placeInEach();
        site.assertOrdersPlaced(6);

        Lease mistaken = new Lease(site, site.context(new Partitions(4), Set.of()), 0, first.checkpoint);
        assertThat(mistaken.context.halted().getNow(null))
                .isInstanceOf(HaltedException.class)
                .hasMessageContaining("set to 2, which cannot be changed to 4");
    }

    @Test
    void aMergedShardCarriesOnFromBothParentsEvenIfTheirClosingSnapshotsAreDamaged() {
        split();
        placeInEach();
        Streams.merge(site.kinesis, site.commands, 1);
        endShards();

        site.damageNewestSnapshot(0);
        site.damageNewestSnapshot(1);
        site.redis.restart();
        lease(0, null);
        placeInEach();

        site.assertOrdersPlaced(6);
    }

    @Test
    void neitherARecordForNoPartitionNorAPartitionWithNoMatcherGoesUnreported() {
        split();
        putByHand("7", 0);
        putByHand("0", 1);
        placeInEach();

        site.assertOrdersPlaced(4);
        assertThat(site.published(0))
                .filteredOn(record -> record.update() instanceof Update.Refused)
                .hasSize(1);
        assertThat(site.metrics)
                .filteredOn(line -> line.contains("\"StrayRecords\":1"))
                .hasSize(1);

        Lease home = leases.get(0);
        List.copyOf(leases).forEach(this::stop);
        await().atMost(Site.PATIENCE).until(() -> !site.isReady());
        site.metrics.clear();
        lease(0, home.checkpoint).deliver();
        assertThat(site.metrics).singleElement().asString().contains("\"partition\":\"0\"", "\"PartitionReady\":0");
    }

    @Test
    void aMatcherWithNoShardIsNeededUnlessEveryPartitionIsServed() {
        MatcherContext standby = site.context(null);
        deliverUntil(() -> !standby.isIdleWhileNeeded());

        split();
        MatcherContext home = leases.get(0).context;
        Lease other = leases.get(1);
        stop(other);
        deliverUntil(() -> !site.isReady());
        assertThat(home.isIdleWhileNeeded()).as("it holds a shard").isFalse();
        assertThat(standby.isIdleWhileNeeded()).as("it never held one").isTrue();
        assertThat(first.context.isIdleWhileNeeded()).as("its shard ended").isTrue();
        assertThat(other.context.isIdleWhileNeeded())
                .as("it handed its shard over")
                .isTrue();

        leases.remove(0).close();
        assertThat(home.isIdleWhileNeeded()).as("it lost its lease").isTrue();

        Lease next = lease(1, other.checkpoint);
        assertThat(next.context.isIdleWhileNeeded())
                .as("it has yet to catch up")
                .isFalse();
    }

    private Lease lease(int partition, String checkpoint) {
        leases.add(new Lease(site, site.context(null), partition, checkpoint));
        return leases.get(leases.size() - 1);
    }

    private void stop(Lease lease) {
        lease.shutDown();
        leases.remove(lease);
    }

    private void split() {
        Streams.split(site.kinesis, site.commands, 1);
        endShards();
        lease(0, null);
        lease(1, null);
    }

    private void endShards() {
        for (Lease lease : leases) {
            lease.deliver();
            lease.endShard();
        }
        leases.clear();
    }

    private void placeInEach() {
        site.partitions.all().forEach(this::place);
    }

    private void place(int partition) {
        ReplyKey answer = site.betOne(partition, Site.ACCOUNT, Side.BACK);
        deliverUntilAnswered(answer);
        site.awaitPlaced(answer);
    }

    private void deliverUntilAnswered(ReplyKey answer) {
        deliverUntil(() -> site.views.replies().find(answer).isPresent());
    }

    private void deliverUntil(BooleanSupplier done) {
        await().atMost(Site.PATIENCE).until(() -> {
            for (Lease lease : leases) {
                lease.deliver();
                assertThat(lease.context.halted()).isNotDone();
            }
            return done.getAsBoolean();
        });
    }

    private LogEntry last(int partition) {
        List<LogEntry> log = site.log(partition);
        return log.get(log.size() - 1);
    }

    private void putByHand(String key, int onShardOf) {
        site.kinesis.putRecord(request -> request.streamName(site.commands)
                .partitionKey(key)
                .explicitHashKey(HashKeys.of(onShardOf).toString())
                .data(SdkBytes.fromUtf8String("by hand")));
    }
}
