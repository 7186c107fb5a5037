package backlay.infra;

import java.nio.file.Path;
import java.util.List;
import software.amazon.awscdk.RemovalPolicy;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.iam.Role;
import software.amazon.awscdk.services.iam.ServicePrincipal;
import software.amazon.awscdk.services.logs.LogGroup;
import software.amazon.awscdk.services.s3.BlockPublicAccess;
import software.amazon.awscdk.services.s3.Bucket;
import software.amazon.awscdk.services.s3.BucketEncryption;
import software.amazon.awscdk.services.s3.deployment.BucketDeployment;
import software.amazon.awscdk.services.s3.deployment.CacheControl;
import software.amazon.awscdk.services.s3.deployment.Source;
import software.constructs.Construct;

/** A private bucket, which each deployment makes a copy of the site's folder. */
final class SiteBucket extends Construct {
    final Bucket bucket;

    SiteBucket(Construct scope, Path site) {
        super(scope, "Site");
        bucket = Bucket.Builder.create(this, "Bucket")
                .encryption(BucketEncryption.S3_MANAGED)
                .blockPublicAccess(BlockPublicAccess.BLOCK_ALL)
                .enforceSsl(true)
                .removalPolicy(RemovalPolicy.DESTROY)
                .build();
        Nag.accept(bucket, "S1", "It holds only the page's files, which anyone may read through CloudFront.");

        LogGroup logs = Logs.group(this, "Logs");
        Role role = Role.Builder.create(this, "Role")
                .assumedBy(new ServicePrincipal("lambda.amazonaws.com"))
                .build();
        logs.grantWrite(role);
        BucketDeployment upload = BucketDeployment.Builder.create(this, "Upload")
                .sources(List.of(Source.asset(site.toString())))
                .destinationBucket(bucket)
                // CloudFront then keeps a file for a second before it asks again, so nothing has to be invalidated.
                .cacheControl(List.of(CacheControl.noCache()))
                // The bucket can be deleted only once it is empty.
                .retainOnDelete(false)
                .memoryLimit(512)
                .role(role)
                .logGroup(logs)
                .build();
        Nag.accept(role, "IAM5", "The CDK's own grants: to read its bucket of assets, and to write this one.");
        // The upload's Lambda is not inside it, but beside it in the stack.
        Stack.of(upload).getNode().getChildren().stream()
                .filter(child -> child.getNode().getId().startsWith("Custom::CDKBucketDeployment"))
                .forEach(lambda -> Nag.accept(lambda, "L1", "It is the CDK's own, which chooses its runtime."));
    }
}
