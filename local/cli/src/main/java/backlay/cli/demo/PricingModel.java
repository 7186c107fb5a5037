package backlay.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** What a market maker thinks of a market, from the teams' ratings and what the exchange says of the event. */
final class PricingModel {
    /** How far the mood may raise or lower an outcome's weight, as a logarithm. */
    private static final double MOOD = 0.06;

    private static final double SHORT_SWING_SECONDS = 170;
    private static final double LONG_SWING_SECONDS = 770;

    private PricingModel() {}

    /** Each outcome's chance, in proportion; none for a kind of market that it does not know. */
    static Map<String, Double> of(DemoLeague league, JsonNode event, JsonNode market, Instant now) {
        Map<String, Double> weights = new TreeMap<>(modelled(league, event, market, now));
        weights.replaceAll((outcome, weight) -> weight * mood(market.path("id").asText() + outcome, now));
        return weights;
    }

    private static Map<String, Double> modelled(DemoLeague league, JsonNode event, JsonNode market, Instant now) {
        double line = market.path("line").asDouble(0);
        return switch (market.path("kind").asText()) {
            case "MONEYLINE", "SPREAD" ->
                twoWay("home", "away", forecast(league, event, now).margin(line));
            case "TOTAL" -> twoWay("over", "under", forecast(league, event, now).total(line));
            case "THREE_WAY" -> {
                Forecast.Split margin = forecast(league, event, now).margin(0);
                yield Map.of("home", margin.above(), "draw", margin.level(), "away", margin.below());
            }
            case "WINNER" -> byRating(league, market);
            default -> Map.of();
        };
    }

    /** A level result is void, so it does not count. */
    private static Map<String, Double> twoWay(String above, String below, Forecast.Split split) {
        return Map.of(above, split.above(), below, split.below());
    }

    private static Map<String, Double> byRating(DemoLeague league, JsonNode market) {
        Map<String, Double> weights = new HashMap<>();
        for (JsonNode runner : market.path("outcomes")) {
            String team = runner.path("name").asText();
            if (!league.teams().contains(team)) {
                return Map.of();
            }
            weights.put(runner.path("id").asText(), Math.exp(1.5 * league.rating(team)));
        }
        return weights;
    }

    private static Forecast forecast(DemoLeague league, JsonNode event, Instant now) {
        int played = DemoGame.turnsPlayed(Instant.parse(event.path("startsAt").asText()), now);
        double edge =
                league.homeEdge(event.path("home").asText(), event.path("away").asText());
        DemoScore score = new DemoScore(
                event.at("/score/home").asInt(0), event.at("/score/away").asInt(0));
        return new Forecast(league.sport(), edge, score, Math.max(1, DemoGame.TURNS - played));
    }

    /** A slow wander about 1, which stands in for news and moves prices when the score does not. */
    private static double mood(String subject, Instant now) {
        SplittableRandom phases = new SplittableRandom(subject.hashCode());
        double seconds = now.toEpochMilli() / 1000.0;
        double shortSwing = Math.sin(2 * Math.PI * (seconds / SHORT_SWING_SECONDS + phases.nextDouble()));
        double longSwing = Math.sin(2 * Math.PI * (seconds / LONG_SWING_SECONDS + phases.nextDouble()));
        return Math.exp(MOOD * (shortSwing + 2 * longSwing) / 2);
    }
}
