package backlay.aws.redis;

import backlay.core.channel.Channel;
import backlay.core.view.ReplyKey;
import backlay.core.view.Table;
import backlay.core.view.Term;
import backlay.engine.id.Partitions;
import backlay.protocol.store.StoredJson;

/**
 * The names of one partition's keys. They have a hash tag only in a cluster. On a single server they are release 1's, so
 * that during an upgrade the old matcher and the new see each other's offsets and ready keys, and a rebuild deletes the
 * old tables.
 */
record Keys(int partition, boolean inCluster) {
    /** Holds the id of the exchange that the database belongs to. */
    static final String OWNER = "backlay:exchange";

    private static final int LONGEST_TERM = 40;

    /** A rate limit's bucket belongs to no partition. */
    static String rate(String exchange, String bucket) {
        return "backlay:rate:" + exchange + ":" + bucket;
    }

    /** NUL parts a row's terms, so none may have it. A long label is hashed, to save room: readers check each row anyway. */
    static String term(Term term) {
        String value = term.value().toString().replace('\0', ' ');
        return term.field() + ":" + (value.length() <= LONGEST_TERM ? value : Integer.toHexString(value.hashCode()));
    }

    /** In a cluster a script can reach only its own hash slot, so each partition but home has a copy of the owner's key. */
    String owner() {
        return inCluster && partition != Partitions.HOME ? named("exchange") : OWNER;
    }

    String ranks(Table<?, ?> table) {
        return named("table:" + table + ":ranks");
    }

    String rows(Table<?, ?> table) {
        return named("table:" + table + ":rows");
    }

    /** A hash of each row's rank and terms. Under this name, a colon and a term is the sorted set of that term's rows. */
    String terms(Table<?, ?> table) {
        return named("table:" + table + ":terms");
    }

    /** A replay buffer, which is a sorted set of packets. It is among the tables, so that a rebuild deletes it too. */
    String buffer(Channel channel) {
        return named("table:messages:" + channel.key());
    }

    /** Reply keys and buckets are used with no look at the owner, so their names have the exchange's id, and a reply's its format. */
    String reply(String exchange, ReplyKey key) {
        return replies(exchange) + key.name();
    }

    /** What every reply key starts with. */
    String replies(String exchange) {
        return named("slot:" + exchange + ":" + StoredJson.FORMAT + ":");
    }

    String offset() {
        return named("mark");
    }

    String ready() {
        return named("ready");
    }

    String rebuild() {
        return named("rebuild");
    }

    /** A stream that gains an entry whenever a reply key is set, so that there is one thing to block on. */
    String bell() {
        return named("bell");
    }

    /** What the keys that weigh the replay buffers start with. */
    String budget() {
        return named("table:replay");
    }

    String everyTable() {
        return named("table:*");
    }

    String everyReply() {
        return named("slot:*");
    }

    private String named(String name) {
        return "backlay:" + partition + ":" + (inCluster ? HashTags.of(partition) + ":" : "") + name;
    }
}
