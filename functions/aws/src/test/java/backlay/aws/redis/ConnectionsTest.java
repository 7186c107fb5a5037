package backlay.aws.redis;

import static backlay.core.view.TestReplies.key;
import static backlay.core.view.TestReplies.saying;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import backlay.core.view.Change;
import backlay.core.view.ReplyKey;
import backlay.core.view.ViewOffset;
import backlay.core.view.ViewReader;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import redis.clients.jedis.args.ClientType;
import redis.clients.jedis.params.ClientKillParams;

@Timeout(120)
class ConnectionsTest extends OnRedis {
    @Test
    void thereIsNoConnectionBeforeTheFirstCallOrAfterTheyAreDropped() {
        assertThat(connections()).isZero();
        rebuild(views, put("a"));
        assertThat(connections()).isOne();

        views.dropConnections();

        await().until(() -> connections() == 0);
        assertThat(notes(views)).containsExactly("a");
    }

    @Test
    void aDeadConnectionAndForgottenScriptsFailNoCall() {
        rebuild(views, put("a"));

        cutOff();
        assertThat(notes(views)).containsExactly("a");
        cutOff();
        assertThat(views.commit(0, offset(0), offset(1), List.of(new Change.Post(REPLY, saying("done"), LONG))))
                .isTrue();
        cutOff();
        assertThat(views.replies().await(REPLY, LONG).join()).contains(saying("done"));
    }

    @Test
    void aWriteWhoseReplyIsLostIsKnownToHaveHappened() throws IOException {
        try (Relay relay = new Relay(ServerSocketFactory.getDefault(), server.url());
                RedisViews relayed = RedisViews.connect(URI.create("redis://127.0.0.1:" + relay.port()), EXCHANGE)) {
            rebuild(relayed);
            relay.loseNextReply();
            assertThat(relayed.commit(0, offset(0), offset(1), List.of(put("a"))))
                    .isTrue();
            assertThat(notes(views)).containsExactly("a");

            Stream<Change> changes = Stream.of("b").map(id -> {
                relay.loseNextReply();
                return put(id);
            });
            assertThat(relayed.rebuild(0, offset(2), changes)).isTrue();
            assertThat(notes(views)).containsExactly("b");
        }
    }

    @Test
    void aRebuildOfWhichRedisForgetsAStepSetsNoOffset() {
        Stream<Change> changes = IntStream.range(0, 4_000).mapToObj(n -> {
            if (n == 1_500) {
                server.saveDump();
            } else if (n == 2_500) {
                server.restartFromDump();
            }
            return put("row-" + n);
        });

        assertThatThrownBy(() -> views.rebuild(0, offset(0), changes))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("lost part of a rebuild");
        assertThat(views.offset(0)).isEmpty();
    }

    @Test
    void hundredsOfWaitersShareOneBlockedConnectionAndEachGetsItsOwnValue() {
        rebuild(views);
        List<ReplyKey> replies =
                IntStream.range(0, 300).mapToObj(n -> key(0, n)).toList();
        var waiters = replies.stream()
                .map(reply -> views.replies().await(reply, LONG))
                .toList();
        await().atMost(LONG).until(() -> admin.info("commandstats").contains("cmdstat_xread:"));
        await().until(() -> admin.info("clients").contains("blocked_clients:1\r"));

        for (int n = 0; n < replies.size(); n++) {
            views.commit(
                    0, offset(n), offset(n + 1L), List.of(new Change.Post(replies.get(n), saying("for " + n), LONG)));
            assertThat(waiters.get(n).join()).contains(saying("for " + n));
        }
    }

    @Test
    void aRowThatIsDamagedOrGoneIsAFailureOfTheStore() {
        rebuild(views, put("a"));

        admin.hset(HOME.rows(NOTES), "a", "{not json");
        assertThatThrownBy(() -> notes(views))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("cannot be read");

        admin.del(HOME.rows(NOTES));
        assertThatThrownBy(() -> notes(views))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("noeviction");
    }

    @Test
    void viewsInAnotherFormatAreNeverRead() {
        ViewOffset later = new ViewOffset(StoredJson.FORMAT + 1, 0, 0, 0);
        views.rebuild(0, later, Stream.of(put("a")));
        views.renewReady(0, later, LONG);

        assertThat(notes(views)).isEmpty();
        assertThat(new ViewReader(views).isReady()).isFalse();
        assertThat(views.offset(0)).contains(later);
    }

    @Test
    void clearingTakesOnePartitionsViewsAndAnswersAndNothingElse() {
        rebuild(views, put("a"), new Change.Post(REPLY, saying("done"), LONG));
        views.rebuild(1, offset(1), Stream.empty());
        admin.set("someone-elses", "kept");

        views.clear(0);

        assertThat(views.offset(0)).isEmpty();
        assertThat(notes(views)).isEmpty();
        assertThat(views.replies().find(REPLY)).isEmpty();
        assertThat(views.offset(1)).contains(offset(1));
        assertThat(admin.get("someone-elses")).isEqualTo("kept");
    }

    private void cutOff() {
        admin.scriptFlush();
        assertThat(admin.clientKill(ClientKillParams.clientKillParams().type(ClientType.NORMAL)))
                .isOne();
    }

    /** Leaving out the admin and the fixture. */
    private long connections() {
        return admin.clientList()
                .lines()
                .filter(client -> !client.matches(".* cmd=(client|ping).*"))
                .count();
    }
}
