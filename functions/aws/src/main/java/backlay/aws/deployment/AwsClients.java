package backlay.aws.deployment;

import java.net.URI;
import java.time.Duration;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.services.apigatewaymanagementapi.ApiGatewayManagementApiClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.kinesis.KinesisClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;

/**
 * Makes AWS clients from an environment, which need not be this process's own. {@code AWS_ENDPOINT_URL} and
 * {@code AWS_ENDPOINT_URL_<SERVICE>} point them at an emulator, which is sent made-up credentials and never real ones.
 */
public record AwsClients(Environment environment) {
    private static final String ENDPOINT = "AWS_ENDPOINT_URL";
    private static final AwsCredentialsProvider MADE_UP =
            StaticCredentialsProvider.create(AwsBasicCredentials.create("test", "test"));

    /** A write that is still unanswered after this has no caller left. It also bounds how late a duplicate can come. */
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(10);

    private static final Duration ATTEMPT_TIMEOUT = Duration.ofSeconds(4);
    private static final int ATTEMPTS = 4;

    /** A batch waits for its slowest post, so this is the most that one client can hold up the others by, at a time. */
    private static final Duration POST_TIMEOUT = Duration.ofSeconds(2);

    public Region region() {
        return Region.of(
                environment.value("AWS_REGION").orElseThrow(() -> new IllegalStateException("AWS_REGION is not set")));
    }

    public boolean isEmulated() {
        return environment.value(ENDPOINT).isPresent();
    }

    /** Looked up for each use, so a Lambda that is restored from a snapshot signs with its own. */
    public AwsCredentialsProvider credentials() {
        return isEmulated() ? MADE_UP : DefaultCredentialsProvider.builder().build();
    }

    public KinesisClient kinesis() {
        return bounded(KinesisClient.builder(), "KINESIS");
    }

    public DynamoDbClient dynamoDb() {
        return bounded(DynamoDbClient.builder(), "DYNAMODB");
    }

    public SecretsManagerClient secretsManager() {
        return bounded(SecretsManagerClient.builder(), "SECRETS_MANAGER");
    }

    /** For the sockets of the WebSocket API's stage at this address. */
    public ApiGatewayManagementApiClient connections(URI stage) {
        return configure(ApiGatewayManagementApiClient.builder(), "APIGATEWAYMANAGEMENTAPI")
                .endpointOverride(stage)
                .httpClientBuilder(Apache5HttpClient.builder())
                .overrideConfiguration(settings -> settings.apiCallTimeout(POST_TIMEOUT)
                        // The second is for a kept connection that ended while the Lambda was frozen.
                        .retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                .maxAttempts(2)
                                .throttlingBackoffStrategy(BackoffStrategy.retryImmediately())
                                .build()))
                .build();
    }

    /** A snapshot can be large, so these calls are bounded only by the socket's timeouts. */
    public S3Client s3() {
        return configure(S3Client.builder(), "S3")
                .httpClientBuilder(Apache5HttpClient.builder())
                .forcePathStyle(isEmulated())
                .build();
    }

    /**
     * Gives any client the region, credentials and endpoint.
     *
     * @param service as it is written in {@code AWS_ENDPOINT_URL_<SERVICE>}
     */
    public <B extends AwsClientBuilder<B, ?>> B configure(B builder, String service) {
        environment
                .value(ENDPOINT + "_" + service)
                .or(() -> environment.value(ENDPOINT))
                .ifPresent(url -> builder.endpointOverride(URI.create(url)));
        // Named, because the mode "auto" asks the instance metadata service where it is.
        return builder.region(region()).credentialsProvider(credentials()).defaultsMode(DefaultsMode.STANDARD);
    }

    private <B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>, C> C bounded(B builder, String service) {
        return configure(builder, service)
                .httpClientBuilder(Apache5HttpClient.builder())
                .overrideConfiguration(settings -> settings.apiCallTimeout(CALL_TIMEOUT)
                        .apiCallAttemptTimeout(ATTEMPT_TIMEOUT)
                        .retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                .maxAttempts(ATTEMPTS)
                                .build()))
                .build();
    }
}
