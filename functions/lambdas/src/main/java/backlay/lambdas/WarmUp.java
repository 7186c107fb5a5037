package backlay.lambdas;

import backlay.api.Api;
import backlay.api.ApiOptions;
import backlay.api.Monitor;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Metrics;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.aws.dynamo.DynamoHistory;
import backlay.aws.dynamo.DynamoTickets;
import backlay.aws.kinesis.KinesisCommandLog;
import backlay.aws.redis.RedisWarmUp;
import backlay.core.history.RowCodec;
import backlay.core.rate.MemoryRateLimiter;
import backlay.core.secret.Secrets;
import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Replies;
import backlay.core.view.ReplyKey;
import backlay.core.view.Row;
import backlay.core.view.ViewOffset;
import backlay.core.view.Views;
import backlay.engine.command.Answer;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.kinesis.KinesisClient;

/**
 * Takes a few requests through the routes, the JSON, the AWS clients, Jedis and TLS, so that a SnapStart image has their
 * classes loaded. Its API, clients and credentials are its own, and call only its own servers on loopback. All are closed
 * when it returns. Its only randomness is {@code SecureRandom}'s, which Lambda makes differ between an image's copies.
 */
final class WarmUp {
    private static final String NAME = "warm-up";

    private static final String EMPTY_SUCCESS = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\nConnection: close\r\n\r\n";

    /** With a session token, as a role's have. */
    private static final AwsCredentialsProvider MADE_UP =
            StaticCredentialsProvider.create(AwsSessionCredentials.create(NAME, NAME, NAME));

    private static final List<Map<String, Object>> REQUESTS = List.of(
            request("GET", "/v1/health", ""),
            request("GET", "/v1/markets", ""),
            request("GET", "/v1/events/opener", ""),
            request("POST", "/v1/updates/tickets", ""),
            request("POST", "/v1/accounts", """
                    {"id": "ann"}"""),
            request("PUT", "/v1/events/opener", """
                    {"league": "NFL", "home": "Eagles", "away": "Cowboys", "startsAt": "2099-09-05T00:20:00Z"}"""));

    private WarmUp() {}

    /** Returns the statuses, which show how far each request went. */
    static List<Integer> run() throws GeneralSecurityException, IOException {
        // No request here finds a row of history, whose schema takes long to load.
        RowCodec.encode(NAME);
        LoopbackCertificate certificate = new LoopbackCertificate();
        SSLContext tls = certificate.serverContext();
        KeyStore trusted = certificate.trustStore();
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        try (FixedReplyServer redis = new FixedReplyServer(tls, RedisWarmUp.REPLY);
                FixedReplyServer aws = new FixedReplyServer(tls, EMPTY_SUCCESS);
                SdkHttpClient http = Apache5HttpClient.builder()
                        .tlsTrustManagersProvider(trust::getTrustManagers)
                        .build()) {
            RedisWarmUp.run(redis.address(), trusted, MADE_UP);
            return sendRequests(URI.create("https://" + aws.address()), http);
        }
    }

    private static List<Integer> sendRequests(URI aws, SdkHttpClient http) {
        // Meters of its own too, or every copy of the image would report these requests as its first.
        Environment environment = new Environment(Part.API, Map.of(Setting.EXCHANGE.variable(), NAME));
        Metrics metrics = new Metrics(environment, InstantSource.system(), line -> {});
        try (KinesisClient kinesis = calling(aws, http, KinesisClient.builder()).build();
                DynamoDbClient dynamoDb =
                        calling(aws, http, DynamoDbClient.builder()).build()) {
            Api api = new Api(
                    new KinesisCommandLog(kinesis, NAME),
                    new NoViews(),
                    new DynamoHistory(dynamoDb, NAME),
                    new DynamoTickets(dynamoDb, NAME),
                    new MemoryRateLimiter(InstantSource.system()),
                    new ApiOptions(Secrets.hash(NAME), 0, Duration.ZERO),
                    InstantSource.system(),
                    new Monitor(metrics.meters(), List.of()));
            List<Integer> statuses = REQUESTS.stream()
                    .map(event -> Gateway.response(api.handle(Gateway.request(Gateway.read(event))))
                            .getStatusCode())
                    .toList();
            metrics.flush();
            return statuses;
        }
    }

    private static Map<String, Object> request(String method, String path, String body) {
        return Map.of(
                "requestContext",
                Map.of("http", Map.of("method", method)),
                "rawPath",
                path,
                "headers",
                Map.of("authorization", "Bearer " + NAME, "host", NAME),
                "body",
                body);
    }

    private static <B extends AwsClientBuilder<B, ?> & AwsSyncClientBuilder<B, ?>> B calling(
            URI aws, SdkHttpClient http, B builder) {
        return builder.region(Region.US_EAST_1)
                .endpointOverride(aws)
                .credentialsProvider(MADE_UP)
                .defaultsMode(DefaultsMode.STANDARD)
                .httpClient(http);
    }

    /** Views that are ready, hold nothing, and take nothing. */
    private static final class NoViews implements Views, Replies {
        @Override
        public Reading read(List<? extends Query<?>> queries) {
            Map<Query<?>, List<? extends Row<?>>> answers = new HashMap<>();
            queries.forEach(query -> answers.put(query, List.of()));
            return new Reading(answers, true, true);
        }

        @Override
        public Replies replies() {
            return this;
        }

        @Override
        public Optional<Answer> find(ReplyKey key) {
            return Optional.empty();
        }

        @Override
        public CompletableFuture<Optional<Answer>> awaitAny(List<ReplyKey> keys, Duration timeout) {
            return CompletableFuture.completedFuture(Optional.empty());
        }

        @Override
        public Optional<ViewOffset> offset(int partition) {
            return Optional.empty();
        }

        @Override
        public boolean commit(int partition, ViewOffset from, ViewOffset to, List<Change> changes) {
            return false;
        }

        @Override
        public boolean rebuild(int partition, ViewOffset to, Stream<Change> changes) {
            return false;
        }

        @Override
        public boolean renewReady(int partition, ViewOffset at, Duration lifetime) {
            return false;
        }
    }
}
