package backlay.aws.redis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Runs one script in several hash slots, with a round trip to each node and not to each slot. Jedis's own
 * {@code ClusterPipeline} starts threads for each use, and when a connection fails they change its maps with no lock.
 */
final class ScriptCalls {
    /** Its keys share a hash slot. */
    record Call(List<String> keys, List<?> arguments) {}

    private ScriptCalls() {}

    /** The replies, in order. A call may run twice, if a connection fails. */
    static List<Object> run(Connections connections, LuaScript script, List<Call> calls) {
        Map<Call, Object> pipelined = calls.size() > 1 && connections.topology() instanceof Topology.Cluster cluster
                ? pipeline(cluster, script, calls)
                : Map.of();
        List<Object> replies = new ArrayList<>();
        for (Call call : calls) {
            Object reply = pipelined.get(call);
            replies.add(
                    reply != null ? reply : connections.call(redis -> script.run(redis, call.keys, call.arguments)));
        }
        return replies;
    }

    /** It leaves out the calls that fail. Made singly, they find a slot that has moved, load the script, or say why not. */
    private static Map<Call, Object> pipeline(Topology.Cluster cluster, LuaScript script, List<Call> calls) {
        Map<@Nullable HostAndPort, List<Call>> byNode = new HashMap<>();
        for (Call call : calls) {
            HostAndPort node = cluster.nodes().getNode(cluster.slotOf(call.keys.get(0)));
            byNode.computeIfAbsent(node, any -> new ArrayList<>()).add(call);
        }
        Map<Call, Object> replies = new HashMap<>();
        byNode.forEach((node, own) -> {
            List<Object> answered = onNode(cluster, node, script, own);
            for (int index = 0; index < answered.size(); index++) {
                if (!(answered.get(index) instanceof JedisException)) {
                    replies.put(own.get(index), answered.get(index));
                }
            }
        });
        return replies;
    }

    private static List<Object> onNode(
            Topology.Cluster cluster, @Nullable HostAndPort node, LuaScript script, List<Call> calls) {
        try (Connection connection = cluster.nodes().getConnection(node)) {
            Pipeline pipeline = new Pipeline(connection);
            calls.forEach(call -> script.queue(pipeline, call.keys, call.arguments));
            return pipeline.syncAndReturnAll();
        } catch (JedisException unreachable) {
            return List.of();
        }
    }
}
