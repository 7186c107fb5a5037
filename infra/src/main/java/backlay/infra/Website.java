package backlay.infra;

import backlay.aws.deployment.CloudFrontPass;
import backlay.aws.deployment.Setting;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import software.amazon.awscdk.Aws;
import software.amazon.awscdk.Duration;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.certificatemanager.Certificate;
import software.amazon.awscdk.services.cloudfront.AddBehaviorOptions;
import software.amazon.awscdk.services.cloudfront.AllowedMethods;
import software.amazon.awscdk.services.cloudfront.BehaviorOptions;
import software.amazon.awscdk.services.cloudfront.CachePolicy;
import software.amazon.awscdk.services.cloudfront.Distribution;
import software.amazon.awscdk.services.cloudfront.ErrorResponse;
import software.amazon.awscdk.services.cloudfront.Function;
import software.amazon.awscdk.services.cloudfront.FunctionAssociation;
import software.amazon.awscdk.services.cloudfront.FunctionCode;
import software.amazon.awscdk.services.cloudfront.FunctionEventType;
import software.amazon.awscdk.services.cloudfront.FunctionRuntime;
import software.amazon.awscdk.services.cloudfront.IOrigin;
import software.amazon.awscdk.services.cloudfront.OriginRequestPolicy;
import software.amazon.awscdk.services.cloudfront.S3OriginAccessControl;
import software.amazon.awscdk.services.cloudfront.SecurityPolicyProtocol;
import software.amazon.awscdk.services.cloudfront.ViewerProtocolPolicy;
import software.amazon.awscdk.services.cloudfront.origins.HttpOrigin;
import software.amazon.awscdk.services.cloudfront.origins.S3BucketOrigin;
import software.amazon.awscdk.services.cloudfront.origins.S3BucketOriginWithOACProps;
import software.constructs.Construct;

/** CloudFront, which gives the page and the HTTP API one address, as {@code backlay serve} does. */
final class Website extends Construct {
    /** S3 has no index for a folder. */
    private static final String DOCS_INDEX = """
            function handler(event) {
              var request = event.request;
              if (request.uri === '/docs' || request.uri === '/docs/') {
                request.uri = '/docs/index.html';
              }
              return request;
            }
            """;

    private final Options options;
    private final Distribution distribution;

    Website(Stack stack, Deployment deployment, PublicApi api, WebSockets sockets) {
        super(stack, "Page");
        options = deployment.options();
        Distribution.Builder builder = Distribution.Builder.create(this, "Distribution")
                .comment(options.name())
                .defaultRootObject("index.html")
                .defaultBehavior(files(deployment.artifacts(), sockets))
                // Errors have a lifetime of their own in the cache, and one bettor's 404 must not be another's.
                .errorResponses(Stream.of(404, 500, 502, 503, 504)
                        .map(status -> ErrorResponse.builder()
                                .httpStatus(status)
                                .ttl(Duration.seconds(0))
                                .build())
                        .toList());
        options.certificate()
                .ifPresent(arn -> builder.certificate(Certificate.fromCertificateArn(this, "Certificate", arn))
                        .minimumProtocolVersion(SecurityPolicyProtocol.TLS_V1_2_2021)
                        .domainNames(List.of(
                                URI.create(options.publicUrl().orElseThrow()).getHost())));
        distribution = builder.build();
        passOnTo(api, deployment.cloudFrontPass());
        api.lambda.function.addEnvironment(Setting.PUBLIC_URL.variable(), address());

        Nag.accept(distribution, "CFR1", "Where betting is allowed is for the operator to decide.");
        Nag.accept(
                distribution, "CFR2", "The HTTP API has its own address too, so a firewall here would guard nothing.");
        Nag.accept(distribution, "CFR3", "The HTTP API logs each of its requests, and the rest are for public files.");
        if (options.certificate().isEmpty()) {
            Nag.accept(distribution, "CFR4", "CloudFront's own certificate allows no choice of TLS versions.");
        }
    }

    /** The address in links. */
    String address() {
        return options.publicUrl().orElseGet(this::ownAddress);
    }

    String ownAddress() {
        return "https://" + distribution.getDistributionDomainName();
    }

    private BehaviorOptions files(Artifacts artifacts, WebSockets sockets) {
        // CloudFront's parts belong to the account, not to a region.
        String name = options.nameOf(Aws.REGION);
        S3OriginAccessControl signing = S3OriginAccessControl.Builder.create(this, "Signing")
                .originAccessControlName(name)
                .build();
        Function docsIndex = Function.Builder.create(this, "DocsIndex")
                .functionName(name)
                .code(FunctionCode.fromInline(DOCS_INDEX))
                .runtime(FunctionRuntime.JS_2_0)
                .build();
        return BehaviorOptions.builder()
                .origin(S3BucketOrigin.withOriginAccessControl(
                        new SiteBucket(this, artifacts.site()).bucket,
                        S3BucketOriginWithOACProps.builder()
                                .originAccessControl(signing)
                                .build()))
                .viewerProtocolPolicy(ViewerProtocolPolicy.REDIRECT_TO_HTTPS)
                .responseHeadersPolicy(SiteHeaders.policy(this, name, artifacts.siteHeaders(), sockets.origin()))
                .functionAssociations(List.of(FunctionAssociation.builder()
                        .eventType(FunctionEventType.VIEWER_REQUEST)
                        .function(docsIndex)
                        .build()))
                .build();
    }

    /**
     * With no caching, this policy passes on the query and every header, {@code Authorization} too, but the host. It adds
     * the viewer's address.
     */
    private void passOnTo(PublicApi api, CloudFrontPass pass) {
        IOrigin origin = HttpOrigin.Builder.create(
                        String.join(".", api.gateway.getApiId(), "execute-api", Aws.REGION, Aws.URL_SUFFIX))
                .customHeaders(Map.of(CloudFrontPass.HEADER, pass.text()))
                .build();
        AddBehaviorOptions untouched = AddBehaviorOptions.builder()
                .allowedMethods(AllowedMethods.ALLOW_ALL)
                .cachePolicy(CachePolicy.CACHING_DISABLED)
                .originRequestPolicy(OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER)
                // A client that has sent its key in the clear should fail, and not be led on as if all were well.
                .viewerProtocolPolicy(ViewerProtocolPolicy.HTTPS_ONLY)
                .build();
        List.of("/v1/*", "/openapi.yaml").forEach(path -> distribution.addBehavior(path, origin, untouched));
    }
}
