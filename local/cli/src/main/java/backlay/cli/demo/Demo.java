package backlay.cli.demo;

import static java.util.Objects.requireNonNull;

import backlay.client.ApiClient;
import backlay.client.NewOrder;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** Brings an empty exchange to life, from outside, and keeps it so until it is closed. */
final class Demo implements AutoCloseable {
    private static final int BET_DELAY_SECONDS = 2;

    /** When the first league's first game ends, and how much later each next league's does. */
    private static final Duration FIRST_END = Duration.ofSeconds(70);

    private static final Duration BETWEEN_LEAGUES = Duration.ofSeconds(50);

    /** The feed calls the exchange only when it has news, and then wakes the makers whose quotes have lapsed. */
    private static final Duration FEED_PAUSE = Duration.ofMillis(200);

    private static final Duration MAKER_PAUSE = Duration.ofSeconds(2);
    private static final Duration MEAN_BETTOR_PAUSE = Duration.ofMillis(2500);
    private static final Duration TOP_UP_PAUSE = Duration.ofSeconds(30);

    private static final int CUP_RUNNERS = 6;
    private static final BigDecimal GUEST_FUNDS = new BigDecimal("1000.00");

    /** An account for a person to use. */
    record Guest(String id, String key, BigDecimal funds) {}

    private final ApiClient operator;
    private final InstantSource clock;
    private final SplittableRandom random;
    private final List<Bot> bots = new ArrayList<>();
    private final List<Guest> guests = new ArrayList<>();
    private final JsonNode cup;

    private Demo(ApiClient operator, InstantSource clock, long seed) {
        this.operator = operator;
        this.clock = clock;
        random = new SplittableRandom(seed);
        setUpLeagues();
        cup = openCup();
    }

    /** Returns once every open market has a full book, and has been bet on. */
    static Demo start(ApiClient operator, InstantSource clock, long seed) {
        Demo demo = new Demo(operator, clock, seed);
        demo.populate();
        demo.bots.forEach(Bot::start);
        return demo;
    }

    List<Guest> guests() {
        return List.copyOf(guests);
    }

    /** A bet that is matched at once for as long as the demo runs: the cup never ends, and no team in it is odds-on. */
    NewOrder lastingBet() {
        String favourite = cup.at("/outcomes/0/id").asText();
        return NewOrder.limit(cup.path("id").asText(), favourite, NewOrder.Side.BACK, new BigDecimal("10.00"), "2.0");
    }

    /** Makes an invite, and returns its link. */
    String invite() {
        return operator.post("/v1/invites", Map.of("uses", 100, "balance", GUEST_FUNDS))
                .required("url")
                .asText();
    }

    @Override
    public void close() {
        bots.forEach(Bot::stop);
    }

    private void setUpLeagues() {
        for (JsonNode builtIn : operator.list("/v1/leagues")) {
            operator.put("/v1/leagues/" + builtIn.path("id").asText(), Map.of("enabled", false));
        }
        for (DemoLeague league : DemoLeague.ALL) {
            List<String> markets = league.sport().markets();
            operator.put(
                    "/v1/leagues/" + league.id(),
                    Map.of(
                            "name",
                            league.name(),
                            "enabled",
                            true,
                            "markets",
                            markets,
                            "betDelaySeconds",
                            BET_DELAY_SECONDS));
        }
    }

    /** An outright is the operator's to make: a report cannot carry one. */
    private JsonNode openCup() {
        String startsAt = clock.instant()
                .plus(Duration.ofDays(30))
                .truncatedTo(ChronoUnit.HOURS)
                .toString();
        operator.put(
                "/v1/events/founders-cup",
                Map.of("league", DemoLeague.SOCCER.id(), "name", "Founders Cup", "startsAt", startsAt));
        List<Map<String, String>> runners = DemoLeague.SOCCER.teams().stream()
                .limit(CUP_RUNNERS)
                .map(team -> Map.of("id", team.toLowerCase(Locale.ROOT).replace(' ', '-'), "name", team))
                .toList();
        return operator.post("/v1/events/founders-cup/markets", Map.of("kind", "WINNER", "outcomes", runners));
    }

    private void populate() {
        TopUps topUps = new TopUps(operator);
        for (String id : List.of("alice", "bob")) {
            guests.add(new Guest(id, topUps.open(id, GUEST_FUNDS), GUEST_FUNDS));
        }
        Feed feed = new Feed(operator, seasons(), clock);
        feed.report();
        Map<DemoLeague, Bot> makers = new HashMap<>();
        for (DemoLeague league : DemoLeague.ALL) {
            makers.put(league, addBots(league, topUps));
        }
        Runnable reporting = () -> feed.report()
                .forEach(league -> requireNonNull(makers.get(league)).wake());
        bots.add(new Bot("feed", reporting, () -> FEED_PAUSE));
        bots.add(new Bot("cashier", topUps::topUpBots, () -> TOP_UP_PAUSE));
    }

    private List<Season> seasons() {
        List<Season> seasons = new ArrayList<>();
        Instant firstEnd = clock.instant().plus(FIRST_END).truncatedTo(ChronoUnit.SECONDS);
        for (DemoLeague league : DemoLeague.ALL) {
            seasons.add(new Season(league, firstEnd, random.nextLong()));
            firstEnd = firstEnd.plus(BETWEEN_LEAGUES);
        }
        return seasons;
    }

    /** Gives a league its bots, who do their first round now. Returns the maker. */
    private Bot addBots(DemoLeague league, TopUps topUps) {
        String makerId = "maker-" + league.id().toLowerCase(Locale.ROOT);
        String bettorId = "punter-" + league.id().toLowerCase(Locale.ROOT);
        SplittableRandom bettorRandom = random.split();
        MarketMaker maker = new MarketMaker(topUps.openForBot(makerId), league, clock, random.split());
        RandomBettor bettor = new RandomBettor(topUps.openForBot(bettorId), league, bettorRandom);
        maker.quote();
        bettor.betOnEverything();
        Bot making = new Bot(makerId, maker::quote, () -> MAKER_PAUSE);
        bots.add(making);
        bots.add(new Bot(
                bettorId,
                bettor::bet,
                () -> Duration.ofMillis(bettorRandom.nextLong(2 * MEAN_BETTOR_PAUSE.toMillis()))));
        return making;
    }
}
