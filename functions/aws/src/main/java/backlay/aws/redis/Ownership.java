package backlay.aws.redis;

import backlay.core.view.ViewOffset;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import java.util.Optional;

/**
 * Keeps a database to one exchange. The first rebuild writes the exchange's id to {@link Keys#OWNER}, and no other
 * exchange can then rebuild or read. Each offset starts with the id too, so a commit never builds on another's views,
 * even those of release 1, which knows of no owner. A cluster has one database.
 */
final class Ownership {
    private final Connections connections;

    Ownership(Connections connections) {
        this.connections = connections;
    }

    String encode(ViewOffset offset) {
        return prefix() + StoredJson.text(offset);
    }

    /** What the offset starts with if this version can read the views. Rows in Avro mean nothing in another format. */
    String readable() {
        return prefix() + "{\"format\":" + StoredJson.FORMAT + ",";
    }

    /** Empty if the offset is not this exchange's. */
    Optional<ViewOffset> decode(String stored) {
        return stored.startsWith(prefix())
                ? Optional.of(StoredJson.read(stored.substring(prefix().length()), ViewOffset.class))
                : Optional.empty();
    }

    Optional<String> otherOwner() {
        return connections
                .call(redis -> Optional.ofNullable(redis.get(Keys.OWNER)))
                .filter(owner -> !owner.equals(connections.exchange()));
    }

    StoreException ownedBy(String other) {
        RedisUrl url = connections.url();
        String command = "redis-cli -h %s -p %d %s%s del %s"
                .formatted(
                        url.server().getHost(),
                        url.server().getPort(),
                        connections.isCluster() ? "-c" : "-n " + url.database(),
                        url.tls() ? " --tls" : "",
                        Keys.OWNER);
        return new StoreException(("%s belongs to another exchange: its id is %s, and this one's is %s. %s"
                        + " If this exchange replaces the other, as a restored backup does, stop the other and run: %s")
                .formatted(database(), other, connections.exchange(), advice(), command));
    }

    StoreException inUse() {
        return new StoreException(database() + " is in use by another exchange, which is running. " + advice());
    }

    private String advice() {
        if (connections.isCluster()) {
            return "Give each exchange a cluster of its own.";
        }
        int next = connections.url().database() + 1;
        return "Give each exchange a database of its own, for example by ending the URL with /" + next + ".";
    }

    private String database() {
        return "Database %d of Redis at %s".formatted(connections.url().database(), connections.url());
    }

    private String prefix() {
        return connections.exchange() + " ";
    }
}
