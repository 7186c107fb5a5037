package backlay.lambdas;

import static backlay.lambdas.PackagedFunction.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoSubscriptions;
import backlay.aws.fixture.AwsEmulator;
import backlay.aws.fixture.ConnectionsServer;
import backlay.aws.kinesis.UpdatePacket;
import backlay.core.channel.Channel;
import backlay.core.push.Listener;
import backlay.core.push.Subscriptions;
import backlay.core.rate.Holder;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** The tests share a function. Each opens sockets of its own, on the operator's channel, under keys of the same names. */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PushHandlerIT {
    private final Map<String, String> variables = new HashMap<>();
    private final List<String> opened = new ArrayList<>();
    private ConnectionsServer gateway;
    private DynamoDbClient dynamoDb;
    private Subscriptions subscriptions;
    private PackagedFunction push;

    @BeforeAll
    void deploy() throws IOException {
        variables.putAll(AwsEmulator.shared().deployment("push"));
        gateway = new ConnectionsServer();
        variables.put(Setting.CONNECTIONS_URL.variable(), gateway.url().toString());
        dynamoDb = AwsEmulator.shared().clients().dynamoDb();
        subscriptions = new DynamoSubscriptions(
                dynamoDb, variables.get(Setting.SOCKET_TABLE.variable()), InstantSource.system(), Runnable::run);
        push = new PackagedFunction(PushHandler.class, variables);
        // On a busy machine, loading the SDK can take longer than a post is allowed.
        listen("first");
        failures(push, deposit(0, 1));
        closeSockets();
    }

    @AfterAll
    void remove() {
        if (push != null) {
            push.close();
            dynamoDb.close();
            gateway.close();
        }
    }

    @AfterEach
    void closeSockets() {
        opened.forEach(subscriptions::close);
        opened.clear();
        push.takeLog();
    }

    @Test
    void partitionsThatShareAShardAreEachPushedInOrder() throws IOException {
        listen("both=");

        assertThat(failures(push, deposit(0, 7), deposit(3, 1), deposit(0, 8))).isEmpty();

        assertThat(placesSentTo("both=")).containsExactly("0:7", "3:1", "0:8");
        assertThat(gateway.received("both=").get(0)).contains("\"channel\":\"operator\"", "\"type\":\"TRANSFER\"");
        assertThat(push.takeLog())
                .singleElement()
                .asString()
                .contains("\"MessagesPushed\":3")
                .doesNotContain("PushFailures");
    }

    @Test
    void withNobodyListeningNothingIsReported() throws IOException {
        assertThat(failures(push, deposit(0, 1))).isEmpty();

        assertThat(push.takeLog()).isEmpty();
    }

    @Test
    void noClientFailsTheBatchAndOnlyOneThatIsGoneIsForgotten() throws IOException {
        listen("gone", "silent", "well");
        gateway.answer("gone", () -> 410);
        gateway.neverAnswer("silent");

        assertThat(failures(push, deposit(0, 1), deposit(0, 2))).isEmpty();

        assertThat(placesSentTo("well")).containsExactly("0:1", "0:2");
        assertThat(subscriptions.subscribers(Set.of(Channel.OPERATOR)))
                .isEqualTo(Map.of(Channel.OPERATOR, Set.of("silent", "well")));
        assertThat(push.takeLog())
                .singleElement()
                .asString()
                .contains("\"MessagesDropped\":2")
                .doesNotContain("PushFailures");
    }

    @Test
    void aBacklogIsSkippedButItsRevocationsStillCloseSockets() throws IOException {
        listen("revoked", "kept");
        long longAgo = System.currentTimeMillis() - Duration.ofMinutes(10).toMillis();
        ApiKey key = new ApiKey("revoked", null, "desk", ApiKey.Scope.READ, "hash", longAgo, null);
        byte[] revocation = packet(new UpdateRecord(0, 2, longAgo, null, new Update.KeyRevoked(key)));

        assertThat(failures(push, deposit(0, 1, longAgo), revocation, deposit(0, 2)))
                .isEmpty();

        assertThat(gateway.closed()).containsExactly("revoked");
        assertThat(subscriptions.session("revoked")).isEmpty();
        assertThat(placesSentTo("revoked")).isEmpty();
        assertThat(placesSentTo("kept")).containsExactly("0:2");
    }

    @Test
    void aMalformedRecordIsCountedAndHoldsUpNoOther() throws IOException {
        listen("patient");

        assertThat(failures(push, deposit(0, 1), "not gzip".getBytes(UTF_8), deposit(0, 3)))
                .isEmpty();

        assertThat(placesSentTo("patient")).containsExactly("0:1", "0:3");
        assertThat(String.join("\n", push.takeLog())).contains(Events.sequence(1), "\"PushFailures\":1");
    }

    @Test
    void theDailyCallDoesNothing() throws IOException {
        push.takeLog();

        assertThat(push.invoke(Events.scheduled(Part.PUSH))).hasToString("{\"batchItemFailures\":[]}");
        assertThat(push.takeLog()).isEmpty();
    }

    @Test
    void withoutItsTableItAsksForTheBatchAgain() throws IOException {
        Map<String, String> wrong = new HashMap<>(variables);
        wrong.put(Setting.SOCKET_TABLE.variable(), "no-such-table");
        try (PackagedFunction broken = new PackagedFunction(PushHandler.class, wrong)) {
            assertThat(failures(broken, deposit(0, 1), deposit(0, 2))).containsExactly(Events.sequence(0));

            assertThat(String.join("\n", broken.takeLog())).contains("no-such-table", "\"PushFailures\":1");
        }
    }

    private void listen(String... sockets) {
        for (String socket : sockets) {
            subscriptions.open(socket, new Listener(socket, "hash", null, true), Holder.OPERATOR, List.of());
            subscriptions.subscribe(socket, Set.of(Channel.OPERATOR));
            opened.add(socket);
        }
    }

    private List<String> placesSentTo(String socket) throws IOException {
        List<String> places = new ArrayList<>();
        for (String text : gateway.received(socket)) {
            JsonNode message = JSON.readTree(text);
            places.add(message.get("partition") + ":" + message.get("sequence"));
        }
        return places;
    }

    private static List<String> failures(PackagedFunction function, byte[]... packets) throws IOException {
        return function.invoke(Events.kinesis(List.of(packets)))
                .required("batchItemFailures")
                .findValuesAsText("itemIdentifier");
    }

    private static byte[] deposit(int partition, long sequence) {
        return deposit(partition, sequence, System.currentTimeMillis());
    }

    private static byte[] deposit(int partition, long sequence, long at) {
        Transfer transfer = new Transfer("ann", Transfer.Kind.DEPOSIT, 100, "deposit " + sequence, null, at);
        return packet(
                new UpdateRecord(partition, sequence, at, null, new Update.Transferred(transfer), List.of(sequence)));
    }

    private static byte[] packet(UpdateRecord update) {
        return UpdatePacket.pack(Updates.packet(List.of(update)));
    }
}
