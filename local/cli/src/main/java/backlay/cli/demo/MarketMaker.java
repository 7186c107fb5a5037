package backlay.cli.demo;

import backlay.client.ApiClient;
import backlay.client.NewOrder;
import backlay.client.NewOrder.Side;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;

/** Keeps the books of one league full. It is the league's only maker, so no bot's quote meets another's. One thread uses it. */
final class MarketMaker {
    private static final Duration RETHINK_IN_PLAY = Duration.ofSeconds(6);
    private static final Duration RETHINK_BEFORE = Duration.ofSeconds(24);

    /** The range of what a quote pays out, stake included. */
    private static final int LEAST_PAYOUT = 200;

    private static final int MOST_PAYOUT = 1200;
    private static final int LEAST_STAKE = 2;

    /** Somebody's order was in the way, an order was taken meanwhile, or the game moved on: all mended at a later look. */
    private static final Set<String> ROUTINE =
            Set.of("WOULD_TRADE", "ORDER_CLOSED", "MARKET_CHANGED", "MARKET_SUSPENDED", "MARKET_CLOSED");

    /** A market as it was when last quoted. A new version means that the quotes have lapsed, and more volume a trade. */
    private record Look(int version, String volume, Instant rethinkAt) {}

    private final ApiClient api;
    private final DemoLeague league;
    private final InstantSource clock;
    private final RandomGenerator random;
    private final Map<String, Look> looks = new HashMap<>();

    MarketMaker(ApiClient api, DemoLeague league, InstantSource clock, RandomGenerator random) {
        this.api = api;
        this.league = league;
        this.clock = clock;
        this.random = random;
    }

    /** Quotes each open market that needs it. A refusal in one is thrown after the others have had their turn. */
    void quote() {
        Set<String> open = new HashSet<>();
        List<String> refusals = new ArrayList<>();
        for (JsonNode event : api.list("/v1/events?status=SCHEDULED,LIVE&league=" + league.id())) {
            for (JsonNode market : event.path("markets")) {
                if (market.path("status").asText().equals("OPEN")) {
                    open.add(market.path("id").asText());
                    if (needsQuotes(market)) {
                        refusals.addAll(requote(event, market));
                    }
                }
            }
        }
        looks.keySet().retainAll(open);
        if (!refusals.isEmpty()) {
            throw new IllegalStateException("its quotes were refused: " + refusals.get(0));
        }
    }

    private boolean needsQuotes(JsonNode market) {
        Look last = looks.get(market.path("id").asText());
        return last == null
                || last.version() != market.path("version").asInt()
                || !last.volume().equals(market.path("volume").asText())
                || clock.instant().isAfter(last.rethinkAt());
    }

    /** Changes only what differs from the book, and returns the refusals that are not routine. */
    private List<String> requote(JsonNode event, JsonNode market) {
        String id = market.path("id").asText();
        int version = market.path("version").asInt();
        Instant now = clock.instant();
        List<MakerQuote> missing = new ArrayList<>(MakerQuote.around(PricingModel.of(league, event, market, now)));
        List<String> unwanted = new ArrayList<>();
        for (JsonNode order : api.list("/v1/orders?market=" + ApiClient.encode(id))) {
            boolean stays = !isMostlyTaken(order) && missing.removeIf(quote -> isFor(quote, order));
            if (!stays) {
                unwanted.add(order.path("id").asText());
            }
        }
        List<String> refusals = List.of();
        if (!missing.isEmpty() || !unwanted.isEmpty()) {
            List<NewOrder> orders = missing.stream()
                    .map(quote -> orderFor(id, quote).atVersion(version))
                    .toList();
            refusals = refusalsIn(api.post("/v1/orders/batch", Map.of("cancel", unwanted, "place", orders)));
        }
        if (refusals.isEmpty()) {
            looks.put(id, new Look(version, market.path("volume").asText(), nextRethink(market, now)));
        }
        return refusals;
    }

    /** A little uneven, so that the markets do not all move at once. */
    private Instant nextRethink(JsonNode market, Instant now) {
        long usual = (market.path("inPlay").asBoolean() ? RETHINK_IN_PLAY : RETHINK_BEFORE).toMillis();
        return now.plusMillis(random.nextLong(usual / 2, usual * 3 / 2));
    }

    private NewOrder orderFor(String market, MakerQuote quote) {
        DemoPrice price = quote.price();
        long stake = Math.max(LEAST_STAKE, Math.round(random.nextInt(LEAST_PAYOUT, MOST_PAYOUT) / (1 + price.ratio())));
        return NewOrder.limit(market, quote.outcome(), quote.side(), BigDecimal.valueOf(stake), price.fraction())
                .onlyToRest();
    }

    private static boolean isMostlyTaken(JsonNode order) {
        return new BigDecimal(order.path("matched").asText())
                        .compareTo(new BigDecimal(order.path("remaining").asText()))
                > 0;
    }

    private static boolean isFor(MakerQuote quote, JsonNode order) {
        return quote.outcome().equals(order.path("outcome").asText())
                && quote.side() == Side.valueOf(order.path("side").asText())
                && quote.price().fraction().equals(order.at("/odds/fraction").asText());
    }

    private static List<String> refusalsIn(JsonNode batch) {
        return batch.findValues("problem").stream()
                .filter(problem -> !ROUTINE.contains(problem.path("code").asText()))
                .map(problem -> problem.path("code").asText() + " ("
                        + problem.path("detail").asText() + ")")
                .toList();
    }
}
