package backlay.emulator;

import static java.util.Objects.requireNonNullElse;

import backlay.aws.deployment.AwsClients;
import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Resources;
import backlay.aws.kinesis.PartitionsTag;
import backlay.engine.id.Partitions;
import backlay.server.terminal.CommandFailure;
import backlay.server.terminal.Ports;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.exception.SdkServiceException;
import software.amazon.awssdk.services.kinesis.KinesisClient;

/** Where Kinesis, DynamoDB and S3 are emulated. */
public record Emulator(Map<String, String> variables) {
    /** Fixed, because an emulator keeps regions apart, and a change of AWS_REGION would seem to lose the exchange. */
    static final String REGION = "us-east-1";

    /** The account that emulators put made-up credentials in. */
    static final String ACCOUNT = "000000000000";

    private static final String ENDPOINT = "AWS_ENDPOINT_URL";
    private static final List<String> SERVICES = List.of("KINESIS", "DYNAMODB", "S3");

    /**
     * The emulator at a URL.
     *
     * @param environment its {@code AWS_ENDPOINT_URL_<SERVICE>} moves one service elsewhere; nothing else is read
     */
    public static Emulator at(String url, Map<String, String> environment) {
        Map<String, String> variables = new HashMap<>();
        variables.put("AWS_REGION", REGION);
        variables.put(ENDPOINT, checked(url, "--aws-endpoint"));
        for (String service : SERVICES) {
            String variable = ENDPOINT + "_" + service;
            String elsewhere = environment.getOrDefault(variable, "");
            if (!elsewhere.isBlank()) {
                variables.put(variable, checked(elsewhere, variable));
            }
        }
        return new Emulator(Map.copyOf(variables));
    }

    AwsClients clients() {
        return new AwsClients(new Environment(Part.HISTORY, variables));
    }

    /**
     * Makes the resources that are missing, and says how many partitions they are for.
     *
     * @param asked if null, as many as they were made for, and for new ones one
     */
    public Partitions prepare(Resources resources, @Nullable Partitions asked) {
        try (KinesisClient kinesis = clients().kinesis()) {
            resources.create(clients());
            return agree(new PartitionsTag(kinesis, resources.commands().name()), asked);
        } catch (SdkServiceException e) {
            throw new CommandFailure(
                    "the AWS emulator refused to make a resource (%s): it must have Kinesis, DynamoDB and S3, or %s_<SERVICE> must say where one is"
                            .formatted(e.getMessage(), ENDPOINT),
                    e);
        } catch (SdkException e) {
            throw new CommandFailure(
                    "cannot reach the AWS emulator (%s): start it, as docs/aws.md describes, or change --aws-endpoint"
                            .formatted(e.getMessage()),
                    e);
        }
    }

    private static Partitions agree(PartitionsTag tag, @Nullable Partitions asked) {
        Partitions made = tag.find().orElse(requireNonNullElse(asked, Partitions.ONE));
        if (asked != null && !asked.equals(made)) {
            throw new CommandFailure("--partitions: " + made.cannotBecome(asked));
        }
        tag.set(made);
        return made;
    }

    private static String checked(String url, String source) {
        if (!isHttp(url)) {
            throw new CommandFailure(source + " must be an HTTP address with no user, such as http://127.0.0.1:4566");
        }
        return url;
    }

    private static boolean isHttp(String url) {
        try {
            URI uri = new URI(url);
            return ("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))
                    && uri.getHost() != null
                    && uri.getUserInfo() == null
                    && uri.getPort() <= Ports.LAST;
        } catch (URISyntaxException e) {
            return false;
        }
    }
}
