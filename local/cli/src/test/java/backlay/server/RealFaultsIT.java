package backlay.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.aws.fixture.Loopback;
import backlay.aws.fixture.RedisCluster;
import backlay.aws.fixture.RedisServer;
import backlay.cli.BacklayProcess;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real process, under load, meeting real faults. Each ends with every order there once, and a verified audit. */
@Timeout(300)
class RealFaultsIT {
    private static final String KEY = "the-operators-own-key-0123";

    @TempDir
    Path scratch;

    private final String port = "--port=" + Loopback.freePort();

    private BacklayProcess server;
    private Traffic traffic;

    @AfterEach
    void killTheServer() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void killedAgainAndAgain() {
        startTrading("--partitions=3");

        for (int kills = 0; kills < 3; kills++) {
            server.kill();
            server = serve(port);
            server.awaitAddress();
            traffic.awaitMoreOrders();
        }

        assertEachOrderIsThereOnceAndVerified();
    }

    /** A limit on the size of its files fails the server's writes as a full disk does, and needs no root. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void outOfRoomOnTheDisk() throws Exception {
        String address = startTrading();

        limitFilesTo("65536");
        await().atMost(Duration.ofMinutes(1))
                .until(() -> server.err().toString().contains("Writes are refused for now"));
        Caller operator = new Caller(address, KEY);
        HttpResponse<String> health = operator.attempt("GET", "/v1/health", null);
        HttpResponse<String> write = operator.attempt("POST", "/v1/accounts", Map.of("id", "late"));
        assertThat(List.of(health.statusCode(), write.statusCode())).containsOnly(503);
        assertThat(health.body()).contains("the disk is full");
        assertThat(write.body()).contains("not stored, because the disk is full");
        assertThat(operator.attempt("GET", "/metrics", null).body())
                .contains("backlay_log_writable 0.0", "backlay_disk_free_bytes ");
        limitFilesTo("unlimited");

        assertEachOrderIsThereOnceAndVerified();
    }

    @Test
    void redisRestartedEmptyAndThenFromAnOldDump() {
        try (RedisServer redis = RedisServer.start()) {
            startTrading("--partitions=2", "--redis=" + redis.url());

            redis.restart();
            traffic.awaitMoreOrders();
            redis.saveDump();
            traffic.awaitMoreOrders();
            redis.restartFromDump();

            assertEachOrderIsThereOnceAndVerified();
        }
    }

    /** Home's node has a replica, which takes over. The other node that is lost has none, and comes back empty. */
    @Test
    void fourPartitionsOnAClusterThatLosesNodes() {
        try (RedisCluster cluster = RedisCluster.start()) {
            RedisCluster.Node home = cluster.nodeOf("backlay:exchange");
            RedisCluster.Node replica = cluster.addReplicaOf(home);
            startTrading("--partitions=4", "--redis=" + cluster.url());
            assertThat(cluster.nodes())
                    .allMatch(node -> !node.call(redis -> redis.keys("backlay:*:table:markets:ranks"))
                            .isEmpty());

            cluster.nodes().stream()
                    .filter(node -> !node.equals(home))
                    .findFirst()
                    .orElseThrow()
                    .restart();
            traffic.awaitMoreOrders();
            home.kill();
            cluster.awaitPromotion(replica);

            assertEachOrderIsThereOnceAndVerified();
        }
    }

    private String startTrading(String... options) {
        server = serve(Stream.concat(Stream.of(port), Stream.of(options)).toArray(String[]::new));
        String address = server.awaitAddress();
        traffic = new Traffic(address, KEY);
        traffic.awaitMoreOrders();
        return address;
    }

    private BacklayProcess serve(String... options) {
        Stream<String> usual = Stream.of("serve", "--data=data", "--rate-limit=0");
        return BacklayProcess.start(
                scratch, KEY, Stream.concat(usual, Stream.of(options)).toArray(String[]::new));
    }

    private void limitFilesTo(String bytes) throws Exception {
        Process prlimit = new ProcessBuilder("prlimit", "--pid=" + server.pid(), "--fsize=" + bytes + ":")
                .inheritIO()
                .start();
        assertThat(prlimit.waitFor()).isZero();
    }

    private void assertEachOrderIsThereOnceAndVerified() {
        traffic.awaitMoreOrders();
        Set<String> acknowledged = traffic.stop();
        assertThat(server.stop()).as("%s", server.err()).isZero();

        String query =
                "SELECT DISTINCT json_extract_scalar(data, '$.order.id') FROM updates WHERE type = 'OrderChanged'";
        assertThat(run("sql", query, "--data=data", "--format=csv").lines().skip(1))
                .containsExactlyInAnyOrderElementsOf(acknowledged);
        assertThat(run("verify", "--data=data")).contains("The money adds up").doesNotContain("Not yet compared");
    }

    private String run(String... args) {
        try (BacklayProcess command = BacklayProcess.start(scratch, null, args)) {
            assertThat(command.awaitExit()).as("%s", command.err()).isZero();
            return command.out();
        }
    }
}
