package backlay.aws.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.aws.fixture.AwsEmulator;
import backlay.core.partition.Snapshots;
import backlay.core.partition.SnapshotsContract;
import backlay.protocol.store.StoreException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.core.SdkRequest;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;

class S3SnapshotsTest extends SnapshotsContract {
    private static final byte[] STATE = "a partition's whole state".getBytes(UTF_8);

    private final String bucket = "snapshots-" + UUID.randomUUID();
    private final AtomicInteger downloadsToBreak = new AtomicInteger();
    private final S3Client client = AwsEmulator.shared()
            .clients()
            .configure(S3Client.builder(), "S3")
            .httpClientBuilder(Apache5HttpClient.builder())
            .forcePathStyle(true)
            .overrideConfiguration(settings -> settings.addExecutionInterceptor(new Awkward()))
            .build();
    private final S3Snapshots snapshots = new S3Snapshots(client, bucket);

    @Override
    protected Snapshots emptySnapshots() {
        client.createBucket(request -> request.bucket(bucket));
        return snapshots;
    }

    @AfterEach
    void closeClient() {
        client.close();
    }

    @Test
    void aSnapshotIsWhereItsDescriptionSays() {
        snapshots.write(3, 120, out -> out.write(STATE));

        String key = "snapshots/0003/000000000000000120.json.gz";
        assertThat(snapshots.describe(3, 120)).isEqualTo("s3://" + bucket + "/" + key);
        assertThat(client.getObjectAsBytes(request -> request.bucket(bucket).key(key))
                        .asByteArray())
                .isEqualTo(STATE);
    }

    @Test
    void objectsThatAreNotSnapshotsAreNotListed() {
        snapshots.write(0, 7, out -> out.write(STATE));
        for (String name :
                List.of("", "notes.txt", "000000000000000009.json.gz.old", "old/000000000000000009.json.gz")) {
            client.putObject(request -> request.bucket(bucket).key("snapshots/0000/" + name), RequestBody.empty());
        }

        assertThat(snapshots.list(0)).containsExactly(7L);
    }

    @Test
    void aDownloadThatBreaksStartsAgain() throws IOException {
        snapshots.write(0, 7, out -> out.write(STATE));
        downloadsToBreak.set(1);

        try (InputStream in = snapshots.read(0, 7)) {
            assertThat(in.readAllBytes()).isEqualTo(STATE);
        }
        assertThat(downloadsToBreak).hasValueLessThan(0);
    }

    @Test
    void aDownloadThatKeepsBreakingIsTheStoresFailureAndNotDamage() {
        snapshots.write(0, 7, out -> out.write(STATE));
        downloadsToBreak.set(Integer.MAX_VALUE);

        assertThatThrownBy(() -> snapshots.read(0, 7))
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll(snapshots.describe(0, 7), "Connection reset");
    }

    @Test
    void aMissingBucketIsAFailureAndNotAPartitionWithNoSnapshots() {
        assertThatThrownBy(() -> new S3Snapshots(client, "not-" + bucket).list(0))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("s3://not-" + bucket);
    }

    @Test
    void checkpointsAreNamedAsADataFoldersAreAndListedByPartition() {
        S3Snapshots checkpoints = S3Snapshots.checkpoints(client, bucket);
        checkpoints.write(1, 7, out -> out.write(1));
        checkpoints.write(10, 8, out -> out.write(1));

        assertThat(checkpoints.list(1)).containsExactly(7L);
        assertThat(checkpoints.describe(1, 7)).endsWith("/checkpoints/p1-000000000000000007.snapshot");
    }

    /** Makes every listing come two objects to a page, and breaks downloads after their first few bytes. */
    private final class Awkward implements ExecutionInterceptor {
        @Override
        public SdkRequest modifyRequest(Context.ModifyRequest context, ExecutionAttributes attributes) {
            return context.request() instanceof ListObjectsV2Request list
                    ? list.toBuilder().maxKeys(2).build()
                    : context.request();
        }

        @Override
        public Optional<InputStream> modifyHttpResponseContent(
                Context.ModifyHttpResponse context, ExecutionAttributes attributes) {
            if (context.request() instanceof GetObjectRequest && downloadsToBreak.getAndDecrement() > 0) {
                return Optional.of(new SequenceInputStream(new ByteArrayInputStream(STATE, 0, 5), new Reset()));
            }
            return context.responseBody();
        }
    }

    private static final class Reset extends InputStream {
        @Override
        public int read() throws IOException {
            throw new IOException("Connection reset");
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return read();
        }
    }
}
