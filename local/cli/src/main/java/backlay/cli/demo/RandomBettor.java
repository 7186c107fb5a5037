package backlay.cli.demo;

import backlay.client.ApiClient;
import backlay.client.NewOrder;
import backlay.client.NewOrder.Side;
import backlay.client.ProblemException;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;

/** Takes the best odds on offer in one league, on a whim. A person's offer is taken like any other. One thread uses it. */
record RandomBettor(ApiClient api, DemoLeague league, RandomGenerator random) {
    private static final int IN_PLAY_APPEAL = 3;
    private static final double SHARE_OF_LAYS = 0.25;

    /** The range of what a bet pays out, stake included. */
    private static final int LEAST_PAYOUT = 10;

    private static final int MOST_PAYOUT = 180;

    /** The game moved on between the look and the bet. */
    private static final Set<String> ROUTINE = Set.of("MARKET_SUSPENDED", "MARKET_CLOSED");

    /** Backs every outcome of every open market, so that each has a last price. */
    void betOnEverything() {
        Map<String, List<NewOrder>> byEvent = new LinkedHashMap<>();
        for (JsonNode market : openMarkets()) {
            List<NewOrder> orders = byEvent.computeIfAbsent(market.path("event").asText(), event -> new ArrayList<>());
            market.path("outcomes")
                    .forEach(outcome -> take(market, outcome, Side.BACK).ifPresent(orders::add));
        }
        byEvent.values().stream()
                .filter(orders -> !orders.isEmpty())
                .forEach(orders -> api.post("/v1/orders/batch", Map.of("place", orders)));
    }

    /** Places one bet, more likely in play than not. */
    void bet() {
        List<JsonNode> choices = openMarkets().stream()
                .flatMap(market ->
                        Collections.nCopies(market.path("inPlay").asBoolean() ? IN_PLAY_APPEAL : 1, market).stream())
                .toList();
        if (choices.isEmpty()) {
            return;
        }
        JsonNode market = choices.get(random.nextInt(choices.size()));
        JsonNode outcome = market.path("outcomes")
                .path(random.nextInt(market.path("outcomes").size()));
        Side side = random.nextDouble() < SHARE_OF_LAYS ? Side.LAY : Side.BACK;
        try {
            take(market, outcome, side).ifPresent(order -> api.post("/v1/orders", order));
        } catch (ProblemException e) {
            if (!ROUTINE.contains(e.code())) {
                throw e;
            }
        }
    }

    private List<JsonNode> openMarkets() {
        return api.list("/v1/markets?status=OPEN&league=" + league.id());
    }

    private Optional<NewOrder> take(JsonNode market, JsonNode outcome, Side side) {
        JsonNode odds = outcome.path(side == Side.BACK ? "bestBack" : "bestLay").path("odds");
        if (odds.isMissingNode()) {
            return Optional.empty();
        }
        // Most bets are small, and a few are large.
        double payout = LEAST_PAYOUT * Math.pow((double) MOST_PAYOUT / LEAST_PAYOUT, random.nextDouble());
        BigDecimal stake = BigDecimal.valueOf(
                Math.max(1, Math.round(payout / odds.path("decimal").asDouble())));
        return Optional.of(NewOrder.limit(
                        market.path("id").asText(),
                        outcome.path("id").asText(),
                        side,
                        stake,
                        odds.path("fraction").asText())
                .immediateOrCancel());
    }
}
