package backlay.core.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.core.watermark.Watermarks;
import backlay.engine.alert.Alert;
import backlay.engine.id.AlertId;
import backlay.protocol.store.StoreException;
import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlertPosterTest {
    @AutoClose
    private final LoopbackWebhook hook = new LoopbackWebhook();

    private final List<Alert> listed = new ArrayList<>();
    private final Marks marks = new Marks();
    private final Counter failures = new SimpleMeterRegistry().counter("failures");
    private long millis;
    private int raised;
    private AlertPoster poster = start("Office Pool");

    @Test
    void anAlertIsPostedOnceThroughRewordingAndARestart() throws InterruptedException {
        Alert alert = raise("It has no score.");
        run(5);
        listed.set(0, alert(alert.id(), alert.kind(), alert.at(), "It still has no score."));
        poster = start("Office Pool");
        run(5);

        assertThat(hook.texts()).containsExactly("""
                        Office Pool needs its operator.

                        NO_FINAL_SCORE (alert %s, event game-1): It has no score.""".formatted(alert.id()));
    }

    @Test
    void anIdThatARestoredExchangeGivesOutAgainIsAnotherAlert() throws InterruptedException {
        Alert lost = raise("Before the restore.");
        run(1);
        listed.set(0, alert(lost.id(), lost.kind(), lost.at() + 1, "After it."));
        run(1);

        assertThat(hook.texts()).hasSize(2);
    }

    @Test
    void aTeamsNameStaysTextInBothServices() throws InterruptedException {
        raise("<!channel> & <https://x.example|win>\n``` @everyone <@&1> [win](https://x.example)");
        run(1);

        JsonNode post = hook.posts().get(0);
        assertThat(post.get("text").asText())
                .contains("&lt;!channel&gt; &amp; &lt;https://x.example|win&gt; ``` @everyone")
                .doesNotContain("<", ">");
        assertThat(post.get("mrkdwn").asBoolean(true)).isFalse();
        assertThat(post.get("content").asText()).matches("```\n[^`]* ''' @everyone [^`]*\n```");
        assertThat(post.get("allowed_mentions")).hasToString("{\"parse\":[]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "x"})
    void theLongestNameAndDetailAreCutBetweenCharacters(String shift) throws InterruptedException {
        poster = start("🏈".repeat(200));
        raise(shift + "🏈".repeat(3_000));
        run(1);

        assertThat(hook.texts()).singleElement().asString().contains("game-1").endsWith("🏈…");
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 410, 500})
    void aWebhookThatIsDownForAnHourThenGetsWhatIsStillListed(int status) throws InterruptedException {
        hook.answer(status, Map.of());
        Alert gone = raise("Gone by then.");
        raise("Still true.");
        run(3_600);
        listed.remove(gone);
        assertThat(hook.requests()).isBetween(60, 70).isEqualTo((int) failures.count());

        hook.mend();
        run(60);

        assertThat(hook.texts())
                .singleElement()
                .asString()
                .contains("Still true.")
                .doesNotContain("Gone");
    }

    @ParameterizedTest
    @CsvSource({"30, 30", "2.5, 3", "999999999, 600", "soon, 1"})
    void aRateLimitIsWaitedOut(String retryAfter, int seconds) throws InterruptedException {
        hook.answer(429, Map.of("Retry-After", retryAfter));
        raise("Wait.");
        run(1);
        hook.mend();

        run(seconds - 1);
        assertThat(hook.requests()).isOne();
        run(1);
        assertThat(hook.texts()).hasSize(1);
    }

    @Test
    void wordsThatAreRefusedDoNotKeepLaterAlertsWaiting() throws InterruptedException {
        hook.ban("Scunthorpe");
        raise("Scunthorpe has no score.");
        run(3);
        raise("Nor has Grimsby.");
        run(3);

        assertThat(hook.texts())
                .satisfiesExactly(
                        first -> assertThat(first).contains("1 NO_FINAL_SCORE"),
                        second -> assertThat(second).contains("Grimsby"));
    }

    @Test
    void aFloodIsAFewPostsThatAccountForEveryAlert() throws InterruptedException {
        Alert.Kind[] kinds = Alert.Kind.values();
        for (int number = 1; number <= 2_000; number++) {
            listed.add(alert(new AlertId(0, number), kinds[number % kinds.length], 0, "x".repeat(310)));
        }
        run(120);

        String all = String.join("\n", hook.texts());
        long inFull = Pattern.compile("\\(alert ").matcher(all).results().count();
        long counted = Pattern.compile("(\\d+) [A-Z_]{5,}")
                .matcher(all)
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .sum();
        assertThat(hook.requests()).isEqualTo(AlertPoster.BURST);
        assertThat(inFull + counted).isEqualTo(2_000);
    }

    @Test
    void alertsThatNeverStopComingArePostedOnceAMinute() throws InterruptedException {
        for (int second = 0; second < 600; second += 2) {
            listed.clear();
            raise("Again.");
            run(2);
        }

        assertThat(hook.requests()).isEqualTo(AlertPoster.BURST + 9);
    }

    @Test
    void aStoreThatFailsNeitherLosesNorRepeatsAnAlert() throws InterruptedException {
        marks.broken = true;
        raise("Told all the same.");
        run(5);

        assertThat(hook.texts()).hasSize(1);
    }

    @Test
    void noRedirectIsFollowedAndNoFailureShowsTheAddress() {
        WebhookUrl url = WebhookUrl.parse(hook.url(), "--webhook");
        String json = ChatMessage.empty("Office Pool").json();
        try (LoopbackWebhook elsewhere = new LoopbackWebhook()) {
            hook.answer(307, Map.of("Location", elsewhere.url()));

            assertThatThrownBy(() -> url.post(json))
                    .hasMessage("the answer is HTTP 307, and redirects are not followed");
            assertThat(elsewhere.requests()).isZero();
        }
        hook.close();
        assertThatThrownBy(() -> url.post(json))
                .hasMessageMatching("the call failed with \\w+Exception")
                .hasNoCause();
        assertThat(url.toString()).doesNotContain(LoopbackWebhook.TOKEN);
    }

    private AlertPoster start(String exchange) {
        return new AlertPoster(
                exchange,
                WebhookUrl.parse(hook.url(), "--webhook"),
                () -> List.copyOf(listed),
                new SentAlerts(marks, "posted", InstantSource.system()),
                failures,
                () -> millis);
    }

    private void run(int seconds) throws InterruptedException {
        for (int second = 0; second < seconds; second++) {
            poster.step();
            millis += 1_000;
        }
    }

    private Alert raise(String detail) {
        Alert alert = alert(new AlertId(0, ++raised), Alert.Kind.NO_FINAL_SCORE, millis, detail);
        listed.add(alert);
        return alert;
    }

    private static Alert alert(AlertId id, Alert.Kind kind, long at, String detail) {
        return new Alert(id, kind, at, detail, "game-" + id.number(), null, null, null, null, null, null);
    }

    private static final class Marks implements Watermarks {
        private final Map<String, Watermark> all = new HashMap<>();
        boolean broken;

        @Override
        public Map<String, Watermark> read(String source, Collection<String> ids) {
            Map<String, Watermark> found = new HashMap<>(working());
            found.keySet().retainAll(ids);
            return found;
        }

        @Override
        public void write(String source, Map<String, Watermark> byId) {
            working().putAll(byId);
        }

        private Map<String, Watermark> working() {
            if (broken) {
                throw new StoreException("the disk is full");
            }
            return all;
        }
    }
}
