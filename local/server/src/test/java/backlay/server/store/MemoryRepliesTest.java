package backlay.server.store;

import static backlay.core.view.TestReplies.key;
import static backlay.core.view.TestReplies.saying;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.view.Change;
import backlay.core.view.ViewOffset;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MemoryRepliesTest {
    @Test
    void aReplayKeepsOnlyTheAnswersOfTheLogsLastMinute() {
        MemoryViews views = new MemoryViews();
        ViewOffset offset = new ViewOffset(2, 0, 0, 0);
        views.rebuild(0, offset, Stream.empty());

        for (int second = 0; second <= 600; second++) {
            Change post = new Change.Post(key(0, second), saying("done"), Duration.ofMinutes(1));
            views.commit(0, offset, offset, List.of(post, new Change.Trim(0, 0, second * 1000L)));
        }

        assertThat(IntStream.rangeClosed(0, 600)
                        .filter(second -> views.replies().find(key(0, second)).isPresent()))
                .hasSize(61)
                .startsWith(540);
    }

    @Test
    void anAnswerIsKeptUnlessItsOnlyCallerHasTakenIt() {
        MemoryReplies replies = new MemoryReplies();
        var alone = replies.awaitAlone(key(0, 1), Duration.ofMinutes(1));
        var shared = replies.await(key(0, 2), Duration.ofMinutes(1));
        assertThat(replies.awaitAlone(key(0, 3), Duration.ZERO).join()).isEmpty();

        replies.post(
                0,
                IntStream.of(1, 2, 3)
                        .mapToObj(n -> new Change.Post(key(0, n), saying("done"), Duration.ofMinutes(1)))
                        .toList(),
                0);

        assertThat(alone.join()).isEqualTo(shared.join()).contains(saying("done"));
        assertThat(IntStream.of(1, 2, 3).filter(n -> replies.find(key(0, n)).isPresent()))
                .containsExactly(2, 3);
    }
}
