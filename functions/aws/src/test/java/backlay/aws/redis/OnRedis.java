package backlay.aws.redis;

import static backlay.core.view.TestReplies.key;

import backlay.aws.fixture.RedisServer;
import backlay.core.view.Change;
import backlay.core.view.IdType;
import backlay.core.view.Query;
import backlay.core.view.ReplyKey;
import backlay.core.view.Table;
import backlay.core.view.ViewOffset;
import backlay.core.view.Views;
import backlay.protocol.store.StoredJson;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import redis.clients.jedis.Jedis;

/** A Redis for each test, views on it, and a few rows to put there. */
abstract class OnRedis {
    static final String EXCHANGE = "ours";
    static final Table<String, String> NOTES = new Table<>(0, "notes", null, IdType.TEXT, String.class);
    static final ReplyKey REPLY = key(0, 1);
    static final Keys HOME = new Keys(0, false);
    static final Duration LONG = Duration.ofMinutes(1);

    final RedisServer server = RedisServer.start();
    final RedisViews views = RedisViews.connect(server.url(), EXCHANGE);
    final Jedis admin = new Jedis(server.url().getHost(), server.url().getPort());

    @AfterEach
    final void stop() {
        views.close();
        admin.close();
        server.close();
    }

    URI urlFor(String userInfo) {
        return URI.create("redis://" + userInfo + "@" + server.url().getAuthority());
    }

    static ViewOffset offset(long records) {
        return new ViewOffset(StoredJson.FORMAT, records, records, records);
    }

    static Change put(String id) {
        return NOTES.put(id, 0, id);
    }

    static boolean rebuild(Views views, Change... changes) {
        return views.rebuild(0, offset(0), Stream.of(changes));
    }

    static List<String> notes(Views views) {
        Query<String> all = new Query.Range<>(NOTES, null, false, Integer.MAX_VALUE);
        return views.read(List.of(all)).values(all);
    }
}
