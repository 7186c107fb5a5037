package backlay.infra;

import backlay.aws.deployment.Part;
import backlay.aws.redis.RedisAccess;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import software.amazon.awscdk.Acknowledgment;
import software.amazon.awscdk.Stack;
import software.amazon.awscdk.Validations;
import software.amazon.awscdk.services.ec2.ISubnet;
import software.amazon.awscdk.services.ec2.Port;
import software.amazon.awscdk.services.elasticache.CfnParameterGroup;
import software.amazon.awscdk.services.elasticache.CfnReplicationGroup;
import software.amazon.awscdk.services.elasticache.CfnSubnetGroup;
import software.amazon.awscdk.services.elasticache.CfnUser;
import software.amazon.awscdk.services.elasticache.CfnUserGroup;
import software.amazon.awscdk.services.iam.IGrantable;
import software.constructs.Construct;

/** The views, on ElastiCache. {@code api} and the matcher each sign in by IAM, so there is no password to keep. */
final class RedisCache extends Construct {
    private static final String ENGINE = "redis";
    private static final int PORT = 6379;

    private final Options options;
    private final CfnReplicationGroup group;

    RedisCache(Stack stack, Options options, Network network) {
        super(stack, "Redis");
        this.options = options;
        boolean multiAz = options.redisReplica() && !"true".equals(getNode().tryGetContext(BacklayApp.ADDING_REPLICA));
        int replicas = options.redisReplica() ? 1 : 0;
        CfnReplicationGroup.Builder builder = CfnReplicationGroup.Builder.create(this, "Group")
                .replicationGroupId(name())
                .replicationGroupDescription("The views of " + options.name())
                .engine(ENGINE)
                .engineVersion("7.1")
                .cacheNodeType(options.redisNodeType())
                // Cluster mode requires it, even with no replica to fail over to.
                .automaticFailoverEnabled(multiAz || options.redisIsCluster())
                .multiAzEnabled(multiAz)
                .cacheParameterGroupName(parameters().getRef())
                .cacheSubnetGroupName(subnets(network).getRef())
                .securityGroupIds(
                        List.of(network.server("Redis", Port.tcp(PORT)).getSecurityGroupId()))
                .port(PORT)
                .transitEncryptionEnabled(true)
                .atRestEncryptionEnabled(true)
                .userGroupIds(List.of(users().getRef()));
        if (options.redisIsCluster()) {
            builder.clusterMode("enabled").numNodeGroups(options.redisShards()).replicasPerNodeGroup(replicas);
        } else {
            builder.numCacheClusters(1 + replicas);
        }
        group = builder.build();
        Nag.accept(
                group, "AEC5", "Its security group admits only api and the matcher; another port would hide nothing.");
        Nag.accept(group, "AEC6", "Users sign in by IAM, which cannot be combined with a shared AUTH token.");
        if (options.redisReplica() && !multiAz) {
            Validations.of(group)
                    .acknowledge(Acknowledgment.builder()
                            .id("CloudFormation-Validate::E3026")
                            .reason(
                                    "ElastiCache allows a replica without failover, and the next deployment turns that on.")
                            .build());
        }
        if (!multiAz) {
            Nag.accept(
                    group, "AEC4", "The matcher rebuilds the views, so a replica is left to the option redis-replica.");
        }
    }

    /** The replication group's id, which a sign-in is signed for. */
    String name() {
        return options.nameOf("views");
    }

    /** What follows the group's id in the names of each shard's nodes. With cluster mode off, that is nothing. */
    List<String> shards() {
        return options.redisIsCluster()
                ? IntStream.rangeClosed(1, options.redisShards())
                        .mapToObj("-%04d"::formatted)
                        .toList()
                : List.of("");
    }

    /** The ids that ElastiCache reports a shard's metrics by. A lone node has the second if it outlived the first. */
    List<String> nodesOf(String shard) {
        return List.of(name() + shard + "-001", name() + shard + "-002");
    }

    String url() {
        String host = options.redisIsCluster()
                ? group.getAttrConfigurationEndPointAddress()
                : group.getAttrPrimaryEndPointAddress();
        return "rediss://%s:%d".formatted(host, PORT);
    }

    String userOf(Part part) {
        return options.nameOf(part);
    }

    void allowSignIn(IGrantable role, Part part) {
        Access.of(role).allow("elasticache", "Connect").on(arn("replicationgroup", name()), arn("user", userOf(part)));
    }

    private CfnParameterGroup parameters() {
        Map<String, String> properties = new TreeMap<>(Map.of("maxmemory-policy", "noeviction"));
        if (options.redisIsCluster()) {
            properties.put("cluster-enabled", "yes");
            // So that a shard which is down stops only its own partitions.
            properties.put("cluster-require-full-coverage", "no");
        }
        return CfnParameterGroup.Builder.create(this, "Parameters")
                .cacheParameterGroupFamily("redis7")
                .description("When full, refuse writes: an evicted key would leave a book wrong with no sign")
                .properties(properties)
                .build();
    }

    /** These choose the zones. To name zones on the group would have it replaced when a replica is added. */
    private CfnSubnetGroup subnets(Network network) {
        return CfnSubnetGroup.Builder.create(this, "Subnets")
                .description("The isolated subnets")
                .subnetIds(
                        network.serverSubnets.stream().map(ISubnet::getSubnetId).toList())
                .build();
    }

    private CfnUserGroup users() {
        // A group must have a user named "default", and the one that ElastiCache provides lets anyone do anything.
        CfnUser nobody = CfnUser.Builder.create(this, "DefaultUser")
                .engine(ENGINE)
                .userId(options.nameOf("default"))
                .userName("default")
                .accessString("off -@all")
                .noPasswordRequired(true)
                .build();
        return CfnUserGroup.Builder.create(this, "Users")
                .engine(ENGINE)
                .userGroupId(name())
                .userIds(List.of(
                        nobody.getRef(),
                        user("ApiUser", Part.API, RedisAccess.API).getRef(),
                        user("MatcherUser", Part.MATCHER, RedisAccess.MATCHER).getRef()))
                .build();
    }

    /** To sign in by IAM, a user's name must be its id. */
    private CfnUser user(String id, Part part, String access) {
        return CfnUser.Builder.create(this, id)
                .engine(ENGINE)
                .userId(userOf(part))
                .userName(userOf(part))
                .accessString(options.redisIsCluster() ? access + " " + RedisAccess.IN_A_CLUSTER : access)
                .authenticationMode(Map.of("Type", "iam"))
                .build();
    }

    private static String arn(String type, String name) {
        return Access.arn("elasticache", type + ":" + name);
    }
}
