package backlay.aws.s3;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;

import backlay.core.partition.Checkpoints;
import backlay.core.partition.Snapshots;
import backlay.protocol.store.StoreException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.RetryableException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/**
 * Snapshots as objects named {@code snapshots/PARTITION/RECORDS.json.gz}. Each passes through a temporary file, on its way
 * in and on its way out.
 */
public record S3Snapshots(S3Client client, String bucket, String prefixFormat, String suffix) implements Snapshots {
    private static final Logger LOG = LoggerFactory.getLogger(S3Snapshots.class);

    public S3Snapshots(S3Client client, String bucket) {
        this(client, bucket, "snapshots/%04d/", ".json.gz");
    }

    /** The audit's checkpoints. They are named as a data folder's are, so a copy of the bucket reads like one. */
    public static S3Snapshots checkpoints(S3Client client, String auditBucket) {
        return new S3Snapshots(client, auditBucket, Checkpoints.FOLDER + "/p%d-", ".snapshot");
    }

    @Override
    public List<Long> list(int partition) {
        String folder = folder(partition);
        Pattern name = Pattern.compile("(\\d{18})" + Pattern.quote(suffix));
        try {
            return client
                    .listObjectsV2Paginator(request -> request.bucket(bucket).prefix(folder))
                    .contents()
                    .stream()
                    .map(S3Object::key)
                    .map(key -> name.matcher(key.substring(folder.length())))
                    .filter(Matcher::matches)
                    .map(found -> Long.valueOf(found.group(1)))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (SdkException e) {
            throw failure("list", folder, e);
        }
    }

    /** One put of a finished file: S3 shows an object only once it is whole, and the client can send a file again. */
    @Override
    public void write(int partition, long records, Content content) {
        String key = key(partition, records);
        Path spool = newSpool();
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(spool))) {
                content.writeTo(out);
            }
            client.putObject(request -> request.bucket(bucket).key(key).contentType("application/gzip"), spool);
        } catch (IOException | RuntimeException e) {
            throw failure("write", key, e);
        } finally {
            discard(spool);
        }
    }

    /**
     * Fetches it all before it returns. A connection that broke under the reader would look to it like a damaged snapshot,
     * and even an unchecked exception comes out of a JSON parser as an {@link IOException}.
     */
    @Override
    public InputStream read(int partition, long records) {
        String key = key(partition, records);
        Path spool = newSpool();
        try {
            client.getObject(request -> request.bucket(bucket).key(key), (response, body) -> save(body, spool));
            return new BufferedInputStream(Files.newInputStream(spool, DELETE_ON_CLOSE));
        } catch (IOException | SdkException e) {
            discard(spool);
            throw failure("read", key, e);
        }
    }

    @Override
    public void delete(int partition, long records) {
        String key = key(partition, records);
        try {
            client.deleteObject(request -> request.bucket(bucket).key(key));
        } catch (SdkException e) {
            throw failure("delete", key, e);
        }
    }

    @Override
    public String describe(int partition, long records) {
        return address(key(partition, records));
    }

    private static Path save(InputStream body, Path spool) {
        try (OutputStream out = Files.newOutputStream(spool)) {
            body.transferTo(out);
            return spool;
        } catch (IOException e) {
            throw RetryableException.create("the download stopped: " + e.getMessage(), e);
        }
    }

    /**
     * Makes and removes a temporary file, so that a process which could keep no snapshot fails as it starts.
     *
     * @throws StoreException if it cannot
     */
    public static void proveSpoolWritable() {
        discard(newSpool());
    }

    private static Path newSpool() {
        try {
            return Files.createTempFile("backlay-", ".snapshot");
        } catch (IOException e) {
            throw new StoreException(
                    "cannot make a temporary file for a snapshot; java.io.tmpdir must be writable: " + e, e);
        }
    }

    private static void discard(Path spool) {
        try {
            Files.deleteIfExists(spool);
        } catch (IOException e) {
            LOG.warn("The temporary file {} could not be removed: {}", spool, e.toString());
        }
    }

    private String folder(int partition) {
        return String.format(Locale.ROOT, prefixFormat, partition);
    }

    private String key(int partition, long records) {
        return folder(partition) + String.format(Locale.ROOT, "%018d", records) + suffix;
    }

    private String address(String key) {
        return "s3://" + bucket + "/" + key;
    }

    private StoreException failure(String verb, String key, Exception cause) {
        return new StoreException("cannot %s %s: %s".formatted(verb, address(key), cause.getMessage()), cause);
    }
}
