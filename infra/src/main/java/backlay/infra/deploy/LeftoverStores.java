package backlay.infra.deploy;

import backlay.aws.kinesis.StreamReader;
import backlay.infra.BacklayApp;
import backlay.infra.DeploymentException;
import backlay.infra.Options;
import backlay.protocol.store.StoreException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.Select;
import software.amazon.awssdk.services.s3.model.ListObjectVersionsResponse;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;

/**
 * The streams, tables and buckets that outlive the data stack: empty after a failed first deployment, and full after a
 * removal. A new stack adopts the streams and tables. It cannot adopt a bucket, whose name in the template is computed.
 */
record LeftoverStores(Options options, String account, Clients aws, Steps steps) {
    /** For when there is no stream of commands. */
    void checkFitForNewLog() {
        List<String> full = Stream.of(fullStreams(), fullBuckets(), fullTables())
                .flatMap(List::stream)
                .toList();
        if (!full.isEmpty()) {
            throw new DeploymentException(
                    "there is no stream %s, but an earlier exchange has left data in %s. A new log cannot run beside that: choose another name, or save what you need and delete them, as under Removing in docs/aws.md"
                            .formatted(options.nameOf("commands"), String.join(", ", full)));
        }
    }

    /** For when the data stack is to be made, and the stream of commands has outlived it. */
    void checkFitForNewStack() {
        List<String> full = fullBuckets();
        if (!full.isEmpty()) {
            throw new DeploymentException(
                    "the stack %s has to be made again, and cannot adopt %s. To keep this exchange, import its buckets into a new stack of that name in CloudFormation. For a new one, choose another name, or finish the steps under Removing in docs/aws.md"
                            .formatted(BacklayApp.dataStackName(options), String.join(", ", full)));
        }
        List<String> rest =
                Stream.concat(fullStreams().stream(), fullTables().stream()).toList();
        if (!rest.isEmpty()) {
            throw new DeploymentException(
                    "an earlier exchange has left data in %s, but its snapshots and audit are gone, so it could not run. Choose another name, or finish the steps under Removing in docs/aws.md"
                            .formatted(String.join(", ", rest)));
        }
    }

    /** Frees the names for a new data stack. S3 refuses to delete a bucket that has any object or version. */
    void deleteEmptyBuckets() {
        for (String bucket : buckets()) {
            steps.runIfAllowed("delete the bucket %s if it was left empty".formatted(bucket), () -> {
                if (firstPage(bucket).isPresent()) {
                    aws.s3().deleteBucket(request -> request.bucket(bucket));
                    steps.say("deleted the empty bucket %s, to make it again".formatted(bucket));
                }
            });
        }
    }

    private List<String> fullStreams() {
        return withData("stream", named("commands", "updates"), this::hasRecords);
    }

    private List<String> fullBuckets() {
        return withData("bucket", buckets(), this::hasObjects);
    }

    private List<String> fullTables() {
        return withData("table", named("matcher", "history", "watermarks"), this::hasItems);
    }

    private List<String> withData(String kind, List<String> names, Predicate<String> hasData) {
        return names.stream()
                .flatMap(name -> steps
                        .findIfAllowed(
                                "look for an earlier exchange's data in the %s %s".formatted(kind, name),
                                () -> Optional.of(name).filter(hasData))
                        .stream())
                .map(name -> "the " + kind + " " + name)
                .toList();
    }

    private List<String> named(String... resources) {
        return Stream.of(resources).map(options::nameOf).toList();
    }

    private List<String> buckets() {
        return named("snapshots", "audit", "results").stream()
                .map(name -> "%s-%s-%s".formatted(name, account, aws.region()))
                .toList();
    }

    private boolean hasRecords(String stream) {
        StreamReader reader = new StreamReader(aws.kinesis(), stream);
        try {
            return reader.shards().spread(options.partitions()).keySet().stream()
                    .anyMatch(shard -> !reader.fromOldest(shard).next(1).isEmpty());
        } catch (StoreException e) {
            if (e.getCause() instanceof software.amazon.awssdk.services.kinesis.model.ResourceNotFoundException) {
                return false;
            }
            throw e;
        }
    }

    private boolean hasObjects(String bucket) {
        return firstPage(bucket)
                .filter(page ->
                        !page.versions().isEmpty() || !page.deleteMarkers().isEmpty())
                .isPresent();
    }

    /** Empty if there is no such bucket. */
    private Optional<ListObjectVersionsResponse> firstPage(String bucket) {
        try {
            return Optional.of(aws.s3()
                    .listObjectVersions(request -> request.bucket(bucket).maxKeys(1)));
        } catch (NoSuchBucketException e) {
            return Optional.empty();
        }
    }

    private boolean hasItems(String table) {
        try {
            return aws.dynamoDb()
                            .scan(request -> request.tableName(table)
                                    .select(Select.COUNT)
                                    .limit(1))
                            .count()
                    > 0;
        } catch (ResourceNotFoundException e) {
            return false;
        }
    }
}
