package backlay.infra.deploy;

import backlay.infra.BacklayApp;
import backlay.infra.DeploymentException;
import backlay.infra.Options;
import java.util.Optional;

/** How many nodes Redis has, and which changes of that can be made under a running exchange. */
record RedisLayout(int shards, boolean replica) {
    /** By the deployed template, since the stream's tag does not know of a deployment that stopped half way. */
    static Optional<RedisLayout> deployed(DeployedStacks stacks, Options options) {
        return stacks.propertiesOf(BacklayApp.viewsStackName(options), "AWS::ElastiCache::ReplicationGroup")
                .map(group -> new RedisLayout(
                        group.path("NumNodeGroups").asInt(1),
                        group.path("NumCacheClusters").asInt() > 1
                                || group.path("ReplicasPerNodeGroup").asInt() > 0));
    }

    boolean gainsReplica(Options options) {
        return options.redisReplica() && !replica;
    }

    /**
     * CloudFormation would have to replace the group, which it cannot do under the same name. Resharding in place would
     * move hash slots by ElastiCache's choice, and lose the partitions' even spread.
     */
    void checkCanBecome(Options options) {
        if (shards != options.redisShards()) {
            throw refusal(options, "redis-shards cannot be changed in place", shards);
        }
        if (replica && !options.redisReplica()) {
            throw refusal(
                    options,
                    "redis-replica cannot be turned off in place, since a subnet cannot be taken from under a node",
                    true);
        }
        if (shards > 1 && gainsReplica(options)) {
            throw refusal(options, "redis-replica cannot be turned on in place for a cluster", false);
        }
    }

    private static DeploymentException refusal(Options options, String reason, Object deployedValue) {
        String stacks = BacklayApp.serviceStackName(options) + " and " + BacklayApp.viewsStackName(options);
        return new DeploymentException(
                "%s: set it to %s, or first remove the stacks %s, as under Removing in docs/aws.md"
                        .formatted(reason, deployedValue, stacks));
    }
}
