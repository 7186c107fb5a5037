package backlay.lambdas;

import static backlay.feeds.poll.LoopbackVendor.NFL;
import static backlay.feeds.poll.LoopbackVendor.reply;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.aws.deployment.Setting;
import backlay.aws.fixture.AwsEmulator;
import backlay.aws.kinesis.StreamReader;
import backlay.aws.kinesis.StreamRecord;
import backlay.engine.command.Command;
import backlay.feeds.FeedIds;
import backlay.feeds.poll.LoopbackVendor;
import backlay.feeds.poll.LoopbackVendor.Game;
import backlay.protocol.log.CommandCodec;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import software.amazon.awssdk.services.kinesis.KinesisClient;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;

@Timeout(120)
class IngestHandlerIT {
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2030-09-10T17:00:00Z"));
    private final List<String> metrics = new ArrayList<>();
    private final Map<String, String> variables = new HashMap<>();
    private LoopbackVendor vendor;

    @BeforeEach
    void deploy() throws IOException {
        vendor = new LoopbackVendor(now::get);
        vendor.on("/v1/leagues", reply(200, """
                {"items": [{"id": "NBA", "enabled": false}, {"id": "NFL", "enabled": true, "espn": "football/nfl"}]}"""));
        variables.putAll(AwsEmulator.shared().deployment("ingest"));
        variables.put(Setting.API_URL.variable(), vendor.url());
        variables.put(Setting.FEED_URL.variable(), vendor.url());
    }

    @AfterEach
    void stop() {
        vendor.close();
    }

    @Test
    void aCallWithNothingDueAsksNothingAndOneWithAGameOnStaysForItsMinute() throws Exception {
        variables.put(Setting.FEED.variable(), FeedIds.ESPN);
        vendor.list(NFL, Game.scheduled("1", now.get().plus(Duration.ofMinutes(20))));
        call(now::get);
        call(now::get);
        assertThat(vendor.asked(NFL)).hasSize(1);

        // Each request takes this clock on to when the next is due.
        Instant kickOff = now.get().plus(Duration.ofMinutes(20));
        call(() -> kickOff.plusSeconds(12L * (vendor.asked(NFL).size() - 1)));

        assertThat(vendor.asked(NFL)).hasSize(1 + 5);
        assertThat(vendor.asked(LoopbackVendor.NBA)).isEmpty();
        assertThat(reportsOnTheStream()).containsExactly("1");
        assertThat(metrics).hasSize(3).allMatch(line -> line.contains("\"FeedTroubles\":0"));
    }

    @Test
    void theVendorsKeyComesFromSecretsManagerAndARefusalIsCounted() {
        String secret = variables.get(Setting.EXCHANGE.variable()) + "-odds-api-key";
        try (SecretsManagerClient secrets = AwsEmulator.shared().clients().secretsManager()) {
            secrets.createSecret(request -> request.name(secret).secretString("sesame\n"));
        }
        variables.put(Setting.FEED.variable(), FeedIds.ODDS_API);
        variables.put(Setting.FEED_KEY_SECRET.variable(), secret);
        String events = "/v4/sports/americanfootball_nfl/events";
        vendor.on(events, reply(429, "slow down", "Retry-After", "120"));

        call(now::get);

        assertThat(vendor.asked(events)).singleElement().asString().endsWith("apiKey=sesame");
        assertThat(metrics).singleElement().asString().contains("\"FeedTroubles\":1");
    }

    @Test
    void withNoFeedTheDailyCallDoesNothing() throws Exception {
        variables.put(Setting.FEED.variable(), "");

        call(now::get);

        assertThat(vendor.asked("/v1/leagues")).isEmpty();
        assertThat(reportsOnTheStream()).isEmpty();
        assertThat(metrics).isEmpty();
    }

    private void call(InstantSource clock) {
        try (IngestHandler handler = new IngestHandler(variables, metrics::add, clock)) {
            handler.poll();
        }
    }

    private List<String> reportsOnTheStream() throws CommandCodec.Malformed {
        List<String> ids = new ArrayList<>();
        try (KinesisClient kinesis = AwsEmulator.shared().clients().kinesis()) {
            StreamReader reader = new StreamReader(kinesis, variables.get(Setting.COMMAND_STREAM.variable()));
            for (StreamRecord record :
                    reader.fromOldest(reader.shards().lineage(0).get(0)).next(100)) {
                if (CommandCodec.decode(record.entry().bytes()).command() instanceof Command.Polled polled) {
                    polled.reports().forEach(report -> ids.add(report.id()));
                }
            }
        }
        return ids;
    }
}
