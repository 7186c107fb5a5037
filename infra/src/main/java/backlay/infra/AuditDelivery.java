package backlay.infra;

import java.util.List;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.kinesis.IStream;
import software.amazon.awscdk.services.kinesisfirehose.CfnDeliveryStream;
import software.amazon.awscdk.services.kinesisfirehose.CfnDeliveryStream.BufferingHintsProperty;
import software.amazon.awscdk.services.kinesisfirehose.CfnDeliveryStream.CloudWatchLoggingOptionsProperty;
import software.amazon.awscdk.services.kinesisfirehose.CfnDeliveryStream.ExtendedS3DestinationConfigurationProperty;
import software.amazon.awscdk.services.kinesisfirehose.CfnDeliveryStream.KinesisStreamSourceConfigurationProperty;
import software.amazon.awscdk.services.kinesisfirehose.CfnDeliveryStream.ProcessingConfigurationProperty;
import software.amazon.awscdk.services.kinesisfirehose.CfnDeliveryStream.ProcessorParameterProperty;
import software.amazon.awscdk.services.kinesisfirehose.CfnDeliveryStream.ProcessorProperty;
import software.amazon.awscdk.services.logs.LogGroup;
import software.amazon.awscdk.services.logs.LogStream;
import software.amazon.awscdk.services.s3.IBucket;
import software.constructs.Construct;

/** The Firehose that takes one stream through the transform and into its folder of the audit. */
final class AuditDelivery extends Construct {
    /** The least that Firehose allows. The transform's answer is some times larger, and must stay within 6 MB. */
    private static final String TRANSFORM_MEGABYTES = "0.2";

    private static final int FILE_MEBIBYTES = 64;
    private static final int FILE_SECONDS = 300;
    private static final String DAY = "/day=!{timestamp:yyyy-MM-dd}/";

    private final String folder;
    private final IBucket bucket;
    private final Lambda transform;
    private final Role role;

    AuditDelivery(Construct scope, String folder, IStream stream, IBucket bucket, Lambda transform) {
        super(scope, folder);
        this.folder = folder;
        this.bucket = bucket;
        this.transform = transform;
        role = Role.Builder.create(this, "Role")
                .assumedBy(new ServicePrincipal("firehose.amazonaws.com"))
                .build();
        LogGroup logs = Logs.group(this, "Logs");
        grant(stream, logs);

        CfnDeliveryStream firehose = CfnDeliveryStream.Builder.create(this, "Firehose")
                // The transform tells commands from updates by this name.
                .deliveryStreamName(stream.getStreamName())
                .deliveryStreamType("KinesisStreamAsSource")
                .kinesisStreamSourceConfiguration(KinesisStreamSourceConfigurationProperty.builder()
                        .kinesisStreamArn(stream.getStreamArn())
                        .roleArn(role.getRoleArn())
                        .build())
                .extendedS3DestinationConfiguration(destination(logs))
                .build();
        // Firehose tries the role as it is made, and a reference to the role would not wait for its policy.
        firehose.getNode().addDependency(role);
        Nag.accept(firehose, "KDF1", "One that reads Kinesis cannot have its own key; the stream is encrypted.");
    }

    private void grant(IStream stream, LogGroup logs) {
        Access access = Access.of(role);
        access.allow("kinesis", "DescribeStream", "GetRecords", "GetShardIterator", "ListShards")
                .on(stream.getStreamArn());
        access.allow("lambda", "GetFunctionConfiguration", "InvokeFunction").on(transform.live.getFunctionArn());
        access.allow("s3", "GetBucketLocation", "ListBucket", "ListBucketMultipartUploads")
                .on(bucket.getBucketArn());
        access.allow("s3", "AbortMultipartUpload", "GetObject", "PutObject")
                .on(bucket.arnForObjects(folder + "/*"), bucket.arnForObjects(errors() + "/*"));
        access.allow("logs", "PutLogEvents").on(logs.getLogGroupArn());
        Nag.acceptWildcard(role, ".*\\/" + folder + "\\/\\*", "Firehose names the files, within its own folders.");
    }

    private ExtendedS3DestinationConfigurationProperty destination(LogGroup logs) {
        LogStream errors = logs.addStream("Errors");
        return ExtendedS3DestinationConfigurationProperty.builder()
                .bucketArn(bucket.getBucketArn())
                .roleArn(role.getRoleArn())
                .prefix(folder + DAY)
                .errorOutputPrefix(errors() + "/!{firehose:error-output-type}" + DAY)
                // The transform answers with gzip members, and a run of those is a gzip file.
                .compressionFormat("UNCOMPRESSED")
                .fileExtension(".gz")
                .bufferingHints(BufferingHintsProperty.builder()
                        .sizeInMBs(FILE_MEBIBYTES)
                        .intervalInSeconds(FILE_SECONDS)
                        .build())
                .processingConfiguration(processing())
                .cloudWatchLoggingOptions(CloudWatchLoggingOptionsProperty.builder()
                        .enabled(true)
                        .logGroupName(logs.getLogGroupName())
                        .logStreamName(errors.getLogStreamName())
                        .build())
                .build();
    }

    private ProcessingConfigurationProperty processing() {
        return ProcessingConfigurationProperty.builder()
                .enabled(true)
                .processors(List.of(ProcessorProperty.builder()
                        .type("Lambda")
                        .parameters(List.of(
                                parameter("LambdaArn", transform.live.getFunctionArn()),
                                parameter("RoleArn", role.getRoleArn()),
                                parameter("BufferSizeInMBs", TRANSFORM_MEGABYTES),
                                parameter("BufferIntervalInSeconds", "60"),
                                // A batch that runs out of tries is left out of the audit, and the default is 3.
                                parameter("NumberOfRetries", "8")))
                        .build()))
                .build();
    }

    private String errors() {
        return "errors/" + folder;
    }

    private static ProcessorParameterProperty parameter(String name, String value) {
        return ProcessorParameterProperty.builder()
                .parameterName(name)
                .parameterValue(value)
                .build();
    }
}
