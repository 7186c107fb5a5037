package backlay.infra;

import java.util.List;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.services.ec2.GatewayVpcEndpointAwsService;
import software.amazon.awscdk.services.ec2.GatewayVpcEndpointOptions;
import software.amazon.awscdk.services.ec2.ISubnet;
import software.amazon.awscdk.services.ec2.InterfaceVpcEndpointAwsService;
import software.amazon.awscdk.services.ec2.InterfaceVpcEndpointOptions;
import software.amazon.awscdk.services.ec2.Peer;
import software.amazon.awscdk.services.ec2.Port;
import software.amazon.awscdk.services.ec2.SecurityGroup;
import software.amazon.awscdk.services.ec2.SubnetConfiguration;
import software.amazon.awscdk.services.ec2.SubnetSelection;
import software.amazon.awscdk.services.ec2.SubnetType;
import software.amazon.awscdk.services.ec2.Vpc;
import software.constructs.Construct;

/** A VPC with no NAT. The matcher goes out from a public subnet; the isolated ones reach only the endpoints. */
final class Network extends Construct {
    static final SubnetSelection PUBLIC =
            SubnetSelection.builder().subnetType(SubnetType.PUBLIC).build();
    static final SubnetSelection ISOLATED =
            SubnetSelection.builder().subnetType(SubnetType.PRIVATE_ISOLATED).build();

    final Vpc vpc;

    /** Where Redis and the Kinesis endpoint are. Trading needs both, so apart they would be two zones that can stop it. */
    final List<ISubnet> serverSubnets;

    final SecurityGroup api;
    final SecurityGroup matcher;

    Network(Stack stack, Options options) {
        super(stack, "Network");
        vpc = Vpc.Builder.create(this, "Vpc")
                .maxAzs(2)
                .natGateways(0)
                .subnetConfiguration(
                        List.of(subnets("Public", SubnetType.PUBLIC), subnets("Isolated", SubnetType.PRIVATE_ISOLATED)))
                .build();
        Nag.accept(vpc, "VPC7", "Nothing takes a connection from outside the VPC, and the HTTP API logs each request.");

        serverSubnets = vpc.getIsolatedSubnets().subList(0, options.redisReplica() ? 2 : 1);
        api = client("Api");
        matcher = client("Matcher");
        gateway("DynamoDb", GatewayVpcEndpointAwsService.DYNAMODB, List.of(PUBLIC, ISOLATED));
        gateway("S3", GatewayVpcEndpointAwsService.S3, List.of(PUBLIC));

        // Its private DNS holds for the whole VPC, so the matcher's calls come here too. It is billed by the zone, and
        // a second zone is of no use while Redis is in only one.
        vpc.addInterfaceEndpoint(
                "Kinesis",
                InterfaceVpcEndpointOptions.builder()
                        .service(InterfaceVpcEndpointAwsService.KINESIS_STREAMS)
                        .subnets(
                                SubnetSelection.builder().subnets(serverSubnets).build())
                        .securityGroups(List.of(server("Kinesis", Port.HTTPS)))
                        .privateDnsEnabled(true)
                        .open(false)
                        .build());
    }

    /** A group for something that {@code api} and the matcher call, and nothing else may. */
    SecurityGroup server(String id, Port port) {
        SecurityGroup server = closedGroup(id);
        for (SecurityGroup client : List.of(api, matcher)) {
            server.getConnections().allowFrom(client, port, client.getNode().getId());
        }
        return server;
    }

    /** To name a gateway endpoint's addresses takes a look-up, so the routes are what limit where HTTPS can go. */
    private SecurityGroup client(String id) {
        SecurityGroup client = closedGroup(id);
        client.addEgressRule(Peer.anyIpv4(), Port.HTTPS, "AWS services");
        return client;
    }

    private SecurityGroup closedGroup(String id) {
        return SecurityGroup.Builder.create(this, id)
                .vpc(vpc)
                .allowAllOutbound(false)
                .build();
    }

    private void gateway(String id, GatewayVpcEndpointAwsService service, List<SubnetSelection> from) {
        vpc.addGatewayEndpoint(
                id,
                GatewayVpcEndpointOptions.builder()
                        .service(service)
                        .subnets(from)
                        .build());
    }

    private static SubnetConfiguration subnets(String name, SubnetType type) {
        return SubnetConfiguration.builder()
                .name(name)
                .subnetType(type)
                .cidrMask(22)
                .build();
    }
}
