package backlay.cli.demo;

import backlay.client.ApiClient;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reports the seasons' games to the exchange, as an operator's own feed would. One thread uses it. */
final class Feed {
    private static final String SOURCE = "demo";

    /** The exchange suspends a live game that no report has named for five minutes. */
    private static final Duration REPEAT_LIVE = Duration.ofSeconds(45);

    private record Sent(DemoGame game, DemoGame.State state, Instant at) {}

    private final ApiClient operator;
    private final List<Season> seasons;
    private final InstantSource clock;

    /** What the exchange was last told of each game, until that is its final score. */
    private final Map<String, Sent> lastSent = new LinkedHashMap<>();

    Feed(ApiClient operator, List<Season> seasons, InstantSource clock) {
        this.operator = operator;
        this.seasons = seasons;
        this.clock = clock;
    }

    /** Sends what is new, and returns the leagues that it concerns. What fails is sent the next time. */
    Set<DemoLeague> report() {
        Instant now = clock.instant();
        List<Sent> announced = announcements(now);
        send(announced);
        List<Sent> news = lastSent.values().stream()
                .filter(last -> isDue(last, now))
                .map(last -> new Sent(last.game(), last.game().at(now), now))
                .toList();
        send(news);
        return Stream.concat(announced.stream(), news.stream())
                .map(sent -> sent.game().league())
                .collect(Collectors.toSet());
    }

    private List<Sent> announcements(Instant now) {
        List<Sent> games = new ArrayList<>();
        for (Season season : seasons) {
            for (long number : season.listedAt(now)) {
                if (!lastSent.containsKey(season.idOf(number))) {
                    games.add(new Sent(
                            season.game(number), new DemoGame.State(DemoGame.Status.SCHEDULED, DemoScore.NONE), now));
                }
            }
        }
        return games;
    }

    private static boolean isDue(Sent last, Instant now) {
        return !last.game().at(now).equals(last.state())
                || (last.state().status() == DemoGame.Status.LIVE
                        && now.isAfter(last.at().plus(REPEAT_LIVE)));
    }

    private void send(List<Sent> news) {
        if (news.isEmpty()) {
            return;
        }
        List<Map<String, Object>> reports = news.stream().map(Feed::asReport).toList();
        operator.post("/v1/reports", Map.of("source", SOURCE, "reports", reports));
        news.forEach(sent -> lastSent.put(sent.game().id(), sent));
        lastSent.values().removeIf(sent -> sent.state().status() == DemoGame.Status.FINAL);
    }

    private static Map<String, Object> asReport(Sent news) {
        DemoGame game = news.game();
        Map<String, Object> report = new HashMap<>(Map.of(
                "id", game.id(),
                "league", game.league().id(),
                "home", game.home(),
                "away", game.away(),
                "startsAt", game.startsAt().toString(),
                "status", news.state().status(),
                "lines", Map.of("spread", game.spread(), "total", game.total())));
        if (news.state().status() != DemoGame.Status.SCHEDULED) {
            report.put("score", news.state().score());
        } else if (!game.startsAt().isAfter(news.at())) {
            // Spreads and totals are made only before the start, so a game that is under way is first said to be
            // still to come.
            report.put("startsAt", news.at().plus(DemoGame.LENGTH).toString());
        }
        return report;
    }
}
