package backlay.matcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.audit.verify.Audited;
import backlay.audit.verify.Checkpoint;
import backlay.audit.verify.Findings;
import backlay.audit.verify.Origin;
import backlay.audit.verify.PartitionAudit;
import backlay.audit.verify.Verifier;
import backlay.aws.deployment.HealthCommand;
import backlay.aws.deployment.Setting;
import backlay.aws.fixture.AwsEmulator;
import backlay.aws.fixture.Loopback;
import backlay.aws.fixture.ServiceProxy;
import backlay.aws.kinesis.KinesisProxy;
import backlay.aws.kinesis.Streams;
import backlay.core.alert.LoopbackWebhook;
import backlay.core.partition.Snapshots;
import backlay.engine.account.Ledger;
import backlay.engine.command.Command;
import backlay.engine.id.Partitions;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.UpdateRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;

/** The packaged matcher, on the real KCL. */
class MatcherIT {
    /** A failure leaves the matchers' logs here. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final List<Task> tasks = new ArrayList<>();

    /** Each has a proxy of its own, so that a fault can be aimed at one. */
    private final List<KinesisProxy> proxies = new ArrayList<>();

    private record Task(Process process, int healthPort, Path log) {
        String output() throws IOException {
            return Files.readString(log);
        }

        /** Asks as ECS does. */
        boolean isHealthy() throws IOException, InterruptedException {
            ProcessBuilder check =
                    new ProcessBuilder(HealthCommand.ARGUMENTS).redirectError(ProcessBuilder.Redirect.DISCARD);
            check.environment().put(Setting.HEALTH_PORT.variable(), Integer.toString(healthPort));
            return check.start().waitFor() == 0;
        }
    }

    @AfterEach
    void killWhatIsLeft() {
        tasks.forEach(task -> task.process.destroyForcibly());
        proxies.forEach(KinesisProxy::close);
    }

    @Test
    @Timeout(600)
    void twoShareFourPartitionsUnderLoadThroughAKillASplitAndAMerge() throws Exception {
        try (Site site = new Site(new Partitions(4));
                LoopbackWebhook hook = new LoopbackWebhook()) {
            keepInSecret(site, hook.url());
            site.makeCommandsAgain(2);
            Task victim = start(site);
            // On a table that is still empty, the second could lose the race for KCL's first item, and exit.
            await().atMost(Site.PATIENCE)
                    .until(() -> !lease(site, "Migration3.0").isEmpty() || !victim.process.isAlive());

            Task survivor = start(site);
            await().atMost(Site.PATIENCE).until(() -> site.isReady() || !victim.process.isAlive());
            assertThat(victim.isHealthy()).as(victim.output()).isTrue();

            Bettors bettors = new Bettors(site);
            try (bettors) {
                await().atMost(Site.PATIENCE)
                        .pollInterval(Duration.ofSeconds(1))
                        .until(() -> ownersOfOpenShards(site).size() == 2);
                bettors.awaitBetsInEveryPartition();

                site.openAccount("debtor");
                site.send(
                        Partitions.HOME,
                        new Command.Adjust("debtor", -2 * Site.DEPOSIT_CENTS, "chargeback", "A test", null));
                await().atMost(Site.PATIENCE).until(() -> !hook.texts().isEmpty());

                // It dies between publishing a batch and committing it.
                proxies.get(0)
                        .loseReply(
                                site.updates,
                                () -> victim.process.destroyForcibly().onExit().join());
                await().atMost(Site.PATIENCE).until(() -> !victim.process.isAlive());
                assertThat(proxies.get(0).hasFaultsLeft()).as(victim.output()).isFalse();
                assertThat(victim.isHealthy()).isFalse();
                bettors.awaitBetsInEveryPartition();

                Streams.split(site.kinesis, site.commands, 2);
                Streams.split(site.kinesis, site.updates, 1);
                bettors.awaitBetsInEveryPartition();

                Streams.merge(site.kinesis, site.commands, 2);
                Streams.merge(site.kinesis, site.updates, 1);
                bettors.awaitBetsInEveryPartition();
            }

            await().atMost(Site.PATIENCE).until(() -> site.ledger().heldCents() >= 100L * bettors.orders());
            site.assertOrdersPlaced(bettors.orders());
            Ledger ledger = site.ledger();
            assertThat(ledger.depositsCents()).isEqualTo(3 * Site.DEPOSIT_CENTS);

            survivor.process.destroy();
            survivor.process.waitFor();
            assertThat(survivor.output()).contains("\"MatcherLag\"", "The matcher has stopped");
            // The alert may be in flight as its partition changes hands, and then comes twice.
            assertThat(hook.texts()).hasSizeBetween(1, 2).allMatch(post -> post.contains("account debtor"));
            assertThat(victim.output() + survivor.output())
                    .contains("Alert NEGATIVE_BALANCE", "\"AlertsListed\":1")
                    .doesNotContain(LoopbackWebhook.TOKEN);
            assertThat(replayedLedger(site)).isEqualTo(ledger);
            assertCheckpointedAtTheEarliestLastSnapshot(site);
            assertThat(kclTables(site)).containsExactly(site.variables.get(Setting.MATCHER_APPLICATION.variable()));
        }
    }

    /** If both try to write KCL's first item to the new table, the loser exits. It is replaced here as ECS would. */
    @Test
    @Timeout(300)
    void twoThatStartAtOnceBothWorkAndNeitherMakesOrChangesATable() throws Exception {
        Set<String> actions = ConcurrentHashMap.newKeySet();
        try (Site site = new Site(new Partitions(2));
                ServiceProxy dynamoDb = new ServiceProxy(site.variables, "DYNAMODB", call -> {
                    actions.add(call.action());
                    return Optional.empty();
                })) {
            site.makeCommandsAgain(2);
            start(dynamoDb.variables(), folder);
            start(dynamoDb.variables(), folder);

            await().atMost(Site.PATIENCE).pollInterval(Duration.ofSeconds(1)).until(() -> {
                if (running().size() < 2) {
                    start(dynamoDb.variables(), folder);
                }
                return ownersOfOpenShards(site).size() == 2 && site.isReady();
            });

            assertThat(tasks).as("all that were started").hasSizeLessThanOrEqualTo(3);
            assertThat(running())
                    .hasSize(2)
                    .allSatisfy(task -> assertThat(task.isHealthy()).isTrue());
            assertThat(actions).contains("DescribeTable", "Query").doesNotContain("CreateTable", "UpdateTable");
        }
    }

    /** The call is KCL's look for its index, which follows its first read of an item. It is by then ready to lead. */
    @Test
    @Timeout(300)
    void oneWhoseCallToDynamoDbFailsAsKclStartsIsUnhealthyAndExits() throws Exception {
        AtomicBoolean hasRead = new AtomicBoolean();
        AtomicBoolean held = new AtomicBoolean();
        CompletableFuture<Optional<String>> error = new CompletableFuture<>();
        try (Site site = new Site(Partitions.ONE);
                ServiceProxy dynamoDb = new ServiceProxy(site.variables, "DYNAMODB", call -> {
                    hasRead.compareAndSet(false, call.action().equals("GetItem"));
                    boolean isTheLook = hasRead.get()
                            && call.action().equals("DescribeTable")
                            && call.body().contains("-matcher\"");
                    return isTheLook && !held.getAndSet(true) ? error.join() : Optional.empty();
                })) {
            Task task = start(dynamoDb.variables(), folder);
            await().atMost(Site.PATIENCE).untilTrue(held);
            boolean healthyWhileStarting = task.isHealthy();
            // The SDK does not try this one again.
            error.complete(Optional.of("AccessDeniedException"));

            await("an exit or a served partition")
                    .atMost(Duration.ofSeconds(90))
                    .until(() -> !task.process.isAlive() || site.isReady());
            assertThat(healthyWhileStarting).isFalse();
            assertThat(task.output()).contains("KCL has stopped");
            assertThat(task.process.waitFor()).isEqualTo(1);
        }
    }

    @Test
    @Timeout(60)
    void oneThatCannotSpoolASnapshotFailsAsItStarts() throws Exception {
        Task task = start(Map.of(), folder.resolve("missing"));

        assertThat(task.process.waitFor()).isEqualTo(1);
        assertThat(task.output()).contains("java.io.tmpdir must be writable");
    }

    private static void keepInSecret(Site site, String address) {
        String name = site.commands + "-webhook";
        try (SecretsManagerClient secrets = AwsEmulator.shared().clients().secretsManager()) {
            secrets.createSecret(request -> request.name(name).secretString(address));
        }
        site.variables.put(Setting.WEBHOOK_SECRET.variable(), name);
    }

    private List<Task> running() {
        return tasks.stream().filter(task -> task.process.isAlive()).toList();
    }

    private Task start(Site site) throws IOException {
        proxies.add(new KinesisProxy(site.variables));
        return start(proxies.get(proxies.size() - 1).variables(), folder);
    }

    private Task start(Map<String, String> variables, Path spool) throws IOException {
        int port = Loopback.freePort();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path log = folder.resolve(tasks.size() + ".log");
        ProcessBuilder builder = new ProcessBuilder(
                java, "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + spool, "-jar", "target/backlay-matcher.jar");
        builder.environment().putAll(variables);
        builder.environment().put(Setting.HEALTH_PORT.variable(), Integer.toString(port));
        tasks.add(new Task(
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), port, log));
        return tasks.get(tasks.size() - 1);
    }

    private static List<String> kclTables(Site site) {
        try (DynamoDbClient dynamoDb = AwsEmulator.shared().clients().dynamoDb()) {
            String application = site.variables.get(Setting.MATCHER_APPLICATION.variable());
            return dynamoDb.listTablesPaginator().tableNames().stream()
                    .filter(name -> name.startsWith(application))
                    .toList();
        }
    }

    /** Does what {@code verify} does with an audit, on the streams themselves. */
    private static Ledger replayedLedger(Site site) {
        Origin origin = new Origin("the stream", 1);
        Snapshots kept = site.checkpoints;
        List<PartitionAudit> partitions = new ArrayList<>();
        for (int partition : site.partitions.all()) {
            Stream<Audited> commands = site.log(partition).stream()
                    .map(entry -> Audited.of(AuditStream.COMMANDS, AuditLines.command(partition, entry), origin));
            Stream<Audited> updates = Streams.updates(site.kinesis, site.updates, partition).stream()
                    .sorted(Comparator.comparingLong(UpdateRecord::number))
                    .map(update -> Audited.of(AuditStream.UPDATES, AuditLines.update(update), origin));
            List<Checkpoint> checkpoints = kept.list(partition).stream()
                    .sorted()
                    .map(records -> new Checkpoint(
                            partition,
                            records,
                            kept.describe(partition, records),
                            true,
                            () -> kept.read(partition, records)))
                    .toList();
            partitions.add(new PartitionAudit(
                    partition, commands.iterator(), updates.iterator(), false, null, checkpoints, null, List.of()));
        }
        List<Findings> findings = Verifier.verify(partitions);
        assertThat(findings).as("updates that were published again").anyMatch(found -> found.duplicates() > 0);
        assertThat(findings)
                .as("checkpoints that the matchers added")
                .anyMatch(found -> !found.proved().isEmpty());
        assertThat(findings).allMatch(found -> found.unexplainedUpdates() == 0);
        return findings.stream().map(Findings::ledger).reduce(Ledger.EMPTY, Ledger::plus);
    }

    /** Of the two partitions on the merged shard. */
    private static void assertCheckpointedAtTheEarliestLastSnapshot(Site site) {
        LogOffset earliest = Stream.of(0, 2)
                .map(partition -> site.log(partition)
                        .get(Math.toIntExact(site.snapshots.list(partition).get(0)) - 1)
                        .offset())
                .reduce((one, other) -> one.isAtOrBefore(other) ? one : other)
                .orElseThrow();
        assertThat(earliest.shard()).isEqualTo(Streams.shardOf(site.kinesis, site.commands, 0));
        assertThat(lease(site, earliest.shard()))
                .containsEntry("checkpoint", AttributeValue.fromS(earliest.sequence()));
    }

    /** A lease that is being handed over names its next owner, and has a checkpoint owner too. */
    private static Set<AttributeValue> ownersOfOpenShards(Site site) {
        return Stream.of(0, 1)
                .map(partition -> lease(site, Streams.shardOf(site.kinesis, site.commands, partition)))
                .filter(lease -> lease.containsKey("leaseOwner") && !lease.containsKey("checkpointOwner"))
                .map(lease -> lease.get("leaseOwner"))
                .collect(Collectors.toSet());
    }

    private static Map<String, AttributeValue> lease(Site site, String shard) {
        try (DynamoDbClient dynamoDb = AwsEmulator.shared().clients().dynamoDb()) {
            String leases = site.variables.get(Setting.MATCHER_APPLICATION.variable());
            return dynamoDb.getItem(
                            request -> request.tableName(leases).key(Map.of("leaseKey", AttributeValue.fromS(shard))))
                    .item();
        }
    }
}
