package backlay.aws.redis;

import static backlay.core.view.TestReplies.saying;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.ViewReader;
import backlay.engine.id.Partitions;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two exchanges are given one database. */
class OwnershipTest extends OnRedis {
    private final RedisViews second = RedisViews.connect(server.url(), "second");

    @BeforeEach
    void theFirstHasViews() {
        rebuild(views, put("ann"), new Change.Post(REPLY, saying("for ann"), LONG));
    }

    @AfterEach
    void closeTheSecond() {
        second.close();
    }

    @Test
    void theSecondCanNeitherReadNorChangeAnything() {
        Map<String, String> before = everyKey();

        assertRefused(second::refuseIfAnothers);
        assertRefused(() -> second.claim(new Partitions(2)));
        assertRefused(() -> second.clear(1));
        assertRefused(() -> rebuild(second, put("bob")));
        assertRefused(() -> notes(second));
        assertThat(second.offset(0)).isEmpty();
        assertThat(second.commit(0, offset(0), offset(1), List.of(put("bob")))).isFalse();
        assertThat(second.renewReady(0, offset(0), LONG)).isFalse();
        assertThat(second.replies().find(REPLY)).isEmpty();

        assertThat(everyKey()).isEqualTo(before);
    }

    @Test
    void deletingTheOwnersKeyHandsTheDatabaseOverWithNothingLeftOfTheFirst() {
        views.rebuild(3, offset(0), Stream.empty());

        admin.del(Keys.OWNER);
        second.claim(Partitions.ONE);
        rebuild(second, put("bob"));

        assertThat(notes(second)).containsExactly("bob");
        assertThat(admin.keys("*")).noneMatch(key -> key.contains(":slot:") || key.equals(new Keys(3, false).offset()));
        assertRefused(() -> views.claim(Partitions.ONE));
    }

    @Test
    void aRunningExchangeKeepsItsDatabaseThoughTheOwnersKeyIsDeleted() {
        views.renewReady(0, offset(0), LONG);
        admin.del(Keys.OWNER);

        assertThatThrownBy(() -> rebuild(second)).hasMessageContaining("which is running");
        assertThat(notes(second)).isEmpty();
        assertThat(notes(views)).containsExactly("ann");

        views.renewReady(0, offset(0), LONG);
        assertRefused(second::refuseIfAnothers);
    }

    @Test
    void aCopyOfARunningExchangeIsRefusedThoughItHasTheSameId() {
        views.renewReady(0, offset(0), LONG);

        try (RedisViews copy = RedisViews.connect(server.url(), EXCHANGE)) {
            assertThatThrownBy(() -> copy.claim(Partitions.ONE)).hasMessageContaining("which is running");
        }
        assertThat(notes(views)).containsExactly("ann");
    }

    @Test
    void whenRedisLosesItsDataTheFirstToRebuildHasItAndTheOtherNeverSeesItsRows() {
        admin.flushAll();

        rebuild(second, put("bob"));

        assertThat(views.commit(0, offset(0), offset(1), List.of(put("ann")))).isFalse();
        assertRefused(() -> rebuild(views, put("ann")));
        assertRefused(() -> notes(views));
        assertThat(notes(second)).containsExactly("bob");
    }

    @Test
    void viewsWithNoIdAreNeverReadAndAreReplacedOnlyOnceTheirMatcherHasStopped() {
        admin.del(Keys.OWNER);
        admin.set(HOME.offset(), StoredJson.text(offset(0)));
        admin.set(HOME.ready(), "1");

        assertThat(notes(second)).isEmpty();
        assertThat(second.read(List.of(new Query.Get<>(NOTES, "ann"))).isWhole())
                .isFalse();
        assertThat(second.offset(0)).isEmpty();
        assertThatThrownBy(() -> rebuild(second)).hasMessageContaining("which is running");
        assertThat(admin.exists(Keys.OWNER)).isFalse();

        admin.del(HOME.ready());
        assertThat(rebuild(second, put("bob"))).isTrue();
        assertThat(notes(second)).containsExactly("bob");
    }

    @Test
    void onAwsTheMatcherAndTheApiOfOneCommandStreamShareTheViewsAndAnotherStreamsDoNot() {
        admin.flushAll();
        try (RedisViews matcher = deployed(Part.MATCHER, "club-commands");
                RedisViews api = deployed(Part.API, "club-commands");
                RedisViews otherMatcher = deployed(Part.MATCHER, "pub-commands");
                RedisViews otherApi = deployed(Part.API, "pub-commands")) {
            matcher.refuseIfAnothers();
            rebuild(matcher, put("ann"));

            assertThat(notes(api)).containsExactly("ann");
            assertRefused(otherMatcher::refuseIfAnothers);
            assertRefused(() -> notes(otherApi));
        }
    }

    private RedisViews deployed(Part part, String stream) {
        Map<String, String> variables = Map.of(
                Setting.REDIS_URL.variable(), server.url().toString(), Setting.COMMAND_STREAM.variable(), stream);
        return RedisViews.connect(new Environment(part, variables));
    }

    private static void assertRefused(ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOf(StoreException.class)
                .hasMessageContainingAll(
                        "belongs to another exchange", "a database of its own", "del backlay:exchange");
    }

    private Map<String, String> everyKey() {
        return admin.keys("*").stream()
                .collect(Collectors.toMap(key -> key, key -> HexFormat.of().formatHex(admin.dump(key))));
    }

    @Test
    void partitionsAreServedWhileEachHasAReadyKeyEvenIfItIsReleaseOnes() {
        Partitions two = new Partitions(2);
        admin.set(HOME.offset(), StoredJson.text(offset(1)));
        admin.set(HOME.ready(), "1");
        assertThat(views.areAllServed(two)).isFalse();

        admin.set(new Keys(1, false).ready(), "1");
        assertThat(views.areAllServed(two)).isTrue();
        assertThat(new ViewReader(views).isReady()).isFalse();
    }
}
