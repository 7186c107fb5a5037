package backlay.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Report;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FeedBatchBuilderTest {
    private final FeedBatchBuilder builder = new FeedBatchBuilder();

    private void add(String id, String league, String home, String away, int hour) {
        long start = Duration.ofHours(hour).toMillis();
        builder.add("game " + id, new Report(id, new EventChange(league, home, away, start, null, null, null)));
    }

    @Test
    void gamesOfUnknownTeamsArePassedOverEvenUnderOneId() {
        add("1", "MLB", "TBD", "TBD", 0);
        add("1", "MLB", "TBD", "TBD", 24);
        add("1", "MLB", "Ash", "Oak", 0);
        add("2", "MLB", "Ash", "Semifinal 1 Winner", 0);

        FeedBatch batch = builder.toBatch("csv");

        assertThat(batch.badGames()).isEmpty();
        assertThat(batch.reports()).map(report -> report.game().away()).containsExactly("Oak");
        assertThat(batch.remarks())
                .hasSize(3)
                .endsWith("game 2: Semifinal 1 Winner at Ash is passed over until both teams are known");
    }

    @Test
    void aRematchWithin36HoursIsNamedWhicheverTeamIsAtHome() {
        add("a", "MLB", "Seattle Mariners", "Texas Rangers", 0);
        add("b", "mlb", "TEX", "SEA", 36);
        add("c", "MLB", "SEA", "TEX", 40);
        add("later", "MLB", "SEA", "TEX", 77);
        add("otherTeam", "MLB", "SEA", "ATL", 1);
        add("otherLeague", "CUP", "SEA", "TEX", 1);

        assertThat(builder.toBatch("csv").reports().stream().map(Report::distinctFrom))
                .isEqualTo(Arrays.asList(List.of("b"), List.of("c", "a"), List.of("b"), null, null, null));
    }

    @Test
    void onlyTheTenNearestRematchesAreNamed() {
        IntStream.range(0, 25).forEach(hour -> add("g" + hour, "PUB", "Ash", "Oak", hour));

        assertThat(builder.toBatch("csv").reports().get(22).distinctFrom())
                .containsExactly("g21", "g23", "g20", "g24", "g19", "g18", "g17", "g16", "g15", "g14");
    }

    @Test
    void anUnknownStatusIsRemarkedOn() {
        EventChange game = new EventChange("PUB", "Ash", "Oak", 0L, EventStatus.INTERRUPTED, null, null);
        builder.add("row 2", new Report("1", game, null, "fog"));

        FeedBatch batch = builder.toBatch("csv");

        assertThat(batch.reports()).map(Report::unknownStatus).containsExactly("fog");
        assertThat(batch.remarks()).containsExactly("row 2: its status, \"fog\", is taken to mean interrupted");
    }
}
