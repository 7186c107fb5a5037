package backlay.aws.redis;

import static backlay.aws.redis.OnRedis.EXCHANGE;
import static backlay.aws.redis.OnRedis.LONG;
import static backlay.aws.redis.OnRedis.offset;
import static backlay.core.view.TestReplies.key;
import static backlay.core.view.TestReplies.saying;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import backlay.aws.fixture.RedisCluster;
import backlay.core.view.Change;
import backlay.core.view.IdType;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.ReplyKey;
import backlay.core.view.Table;
import backlay.core.view.Views;
import backlay.engine.id.Partitions;
import backlay.protocol.store.StoreException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.SslOptions;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.regions.Region;

/** Four partitions on three nodes. */
@Timeout(120)
class ClusterIT {
    private static final Partitions FOUR = new Partitions(4);
    private static final List<String> ALL_NOTES = List.of("of 0", "of 1", "of 2", "of 3");

    @RegisterExtension
    final SharedCluster shared = new SharedCluster();

    @Test
    void theApiReadsEveryNodeAndWaitsForAReplyWithItsOwnAccess() {
        try (RedisViews matcher = shared.connect("matcher", EXCHANGE);
                RedisViews api = shared.connect("api", EXCHANGE)) {
            fill(matcher);
            ReplyKey reply = key(3, 1);
            var waiter = api.replies().await(reply, LONG);
            RedisCluster.Node node = shared.get().nodeOf(new Keys(3, true).bell());
            await().until(() -> node.call(redis -> redis.info("clients")).contains("blocked_clients:1"));

            matcher.commit(3, offset(0), offset(1), List.of(new Change.Post(reply, saying("done"), LONG)));

            assertThat(waiter.join()).contains(saying("done"));
            assertThat(notes(api, FOUR.all()))
                    .as("before the nodes have the script")
                    .isEqualTo(ALL_NOTES);
            assertThat(notes(api, FOUR.all())).isEqualTo(ALL_NOTES);
            assertThat(api.areAllServed(FOUR)).isTrue();
            assertThat(api.areAllServed(new Partitions(5))).isFalse();
            assertThat(shared.get().nodes())
                    .map(each -> each.call(redis -> redis.keys("backlay:*:mark").size()))
                    .containsExactlyInAnyOrder(1, 1, 2);
            shared.get().onEachNode(redis -> assertThat(redis.aclLog()).isEmpty());
        }
    }

    @Test
    void anIamUserSignsInToEveryNode() {
        IamTokens tokens = new IamTokens(
                "backlay-api",
                "books",
                Region.EU_WEST_2,
                () -> AwsBasicCredentials.create("made-up", "made-up"),
                Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
        String token = new String(tokens.get().getPassword());
        shared.get().onEachNode(redis -> SharedCluster.addUser(redis, "backlay-api", RedisAccess.API, token));
        RedisUrl url = RedisUrl.of(shared.get().url());

        try (RedisViews matcher = shared.connect("matcher", EXCHANGE);
                RedisViews api = new RedisViews(new Connections(url, EXCHANGE, tokens, SslOptions.defaults()))) {
            fill(matcher);

            assertThat(notes(api, FOUR.all())).isEqualTo(ALL_NOTES);
            shared.get().onEachNode(redis -> assertThat(redis.clientList()).contains("user=backlay-api"));

            api.dropConnections();
            await().untilAsserted(() -> shared.get()
                    .onEachNode(redis -> assertThat(redis.clientList()).doesNotContain("user=backlay-api")));
        }
    }

    @Test
    void aSecondExchangeIsRefusedOnEveryNodeUntilOneKeyHandsTheClusterOver() {
        try (RedisViews first = shared.connect("matcher", EXCHANGE);
                RedisViews second = shared.connect("matcher", "second")) {
            FOUR.all().forEach(partition -> rebuild(first, partition));

            assertThatThrownBy(() -> second.claim(FOUR))
                    .hasMessageContainingAll("a cluster of its own", "-c del backlay:exchange");
            for (int partition : FOUR.all()) {
                assertThatThrownBy(() -> rebuild(second, partition)).hasMessageContaining("another exchange");
                assertThatThrownBy(() -> notes(second, List.of(partition))).hasMessageContaining("another exchange");
            }
            assertThat(notes(first, FOUR.all())).isEqualTo(ALL_NOTES);

            shared.get().nodeOf(Keys.OWNER).call(redis -> redis.del(Keys.OWNER));
            second.claim(new Partitions(2));

            assertThat(notes(second, FOUR.all())).isEmpty();
            assertThatThrownBy(() -> rebuild(first, 3)).hasMessageContaining("another exchange");
        }
    }

    @Test
    void whatAClusterLacksIsNamed() {
        String address = shared.get().url().getAuthority();
        shared.get().onEachNode(redis -> redis.aclSetUser("single", (RedisAccess.API + " >secret").split(" ", -1)));

        try (RedisViews numbered = RedisViews.connect("redis://" + address + "/1", EXCHANGE);
                RedisViews forbidden = shared.connect("single", EXCHANGE)) {
            assertThatThrownBy(() -> notes(numbered, FOUR.all()))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("SELECT is not allowed in cluster mode");
            assertThatThrownBy(() -> notes(forbidden, FOUR.all()))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("cluster|slots");
        }
    }

    @Test
    void everyNodeIsAskedForItsEvictionPolicy() {
        RedisCluster.Node last = shared.get().nodes().get(2);
        last.call(redis -> redis.configSet("maxmemory-policy", "allkeys-lru"));

        try (RedisViews views = RedisViews.connect(shared.get().url(), EXCHANGE)) {
            assertThat(views.evictionPolicies()).containsExactlyInAnyOrder("noeviction", "noeviction", "allkeys-lru");
        } finally {
            last.call(redis -> redis.configSet("maxmemory-policy", "noeviction"));
        }
    }

    @Test
    void aLostNodeStopsOnlyItsOwnPartitionsThoughTheUrlNamesIt() {
        try (RedisCluster cluster = RedisCluster.start();
                RedisViews views = RedisViews.connect(cluster.url(), EXCHANGE)) {
            fill(views);
            RedisCluster.Node lost = cluster.nodes().get(0);
            List<Integer> others = FOUR.all().stream()
                    .filter(partition ->
                            !cluster.nodeOf(new Keys(partition, true).offset()).equals(lost))
                    .toList();

            lost.kill();

            assertThatThrownBy(() -> notes(views, FOUR.all()))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("cannot be reached");
            assertThat(notes(views, others)).hasSameSizeAs(others);
            assertThat(others).allMatch(partition -> views.commit(partition, offset(0), offset(1), List.of()));

            lost.restart();
            cluster.awaitHealth();

            assertThat(FOUR.all())
                    .filteredOn(partition -> views.offset(partition).isPresent())
                    .isEqualTo(others);
            assertThat(views.read(queries(FOUR.all()))).returns(false, Reading::isWhole);
        }
    }

    @Test
    void aSlotThatHasMovedIsFollowedByReadsAndCommits() {
        try (RedisCluster cluster = RedisCluster.start();
                RedisViews matcher = RedisViews.connect(cluster.url(), EXCHANGE);
                RedisViews api = RedisViews.connect(cluster.url(), EXCHANGE)) {
            fill(matcher);
            assertThat(notes(api, FOUR.all())).isEqualTo(ALL_NOTES);
            RedisCluster.Node replica = cluster.addReplicaOf(cluster.nodeOf(Keys.OWNER));

            replica.call(Jedis::clusterFailover);
            cluster.awaitPromotion(replica);

            assertThat(matcher.commit(0, offset(0), offset(1), List.of(put(0, "more"))))
                    .isTrue();
            assertThat(notes(api, FOUR.all())).containsExactly("more", "of 0", "of 1", "of 2", "of 3");
        }
    }

    private static void fill(Views views) {
        for (int partition : FOUR.all()) {
            rebuild(views, partition);
            views.renewReady(partition, offset(0), LONG);
        }
    }

    private static void rebuild(Views views, int partition) {
        views.rebuild(partition, offset(0), Stream.of(put(partition, "of " + partition)));
    }

    private static Change put(int partition, String note) {
        return table(partition).put(note, 0, note);
    }

    private static List<String> notes(Views views, List<Integer> partitions) {
        List<Query.Range<String>> queries = queries(partitions);
        Reading reading = views.read(queries);
        return queries.stream().flatMap(query -> reading.values(query).stream()).toList();
    }

    private static List<Query.Range<String>> queries(List<Integer> partitions) {
        return partitions.stream()
                .map(partition -> new Query.Range<>(table(partition), null, false, 10))
                .toList();
    }

    /** Braces in a name must not take the place of the hash tag. */
    private static Table<String, String> table(int partition) {
        return new Table<>(partition, "{notes}", null, IdType.TEXT, String.class);
    }
}
