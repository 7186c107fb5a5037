package backlay.engine.depth;

import static java.util.Objects.requireNonNull;

import backlay.engine.market.Depth;
import backlay.engine.market.Offer;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.Work;
import backlay.engine.trading.Market;
import backlay.engine.trading.MarketDepth;
import backlay.engine.trading.PriceLevel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The depth of three or more outcomes: each one's own book, and what the books of all the others imply. */
public final class CrossedDepth extends MarketDepth {
    private record Place(int outcome, Side taker, Odds odds) {}

    /** For each taker's side, each outcome's implied levels as they were last told. */
    private final Map<Side, List<List<ImpliedDepth.Level>>> implied = new EnumMap<>(Side.class);

    /** What it took to find each side's. It follows from the books, so a restore comes to the same. */
    private final Map<Side, Long> walkSteps = new EnumMap<>(Side.class);

    private final Configuration config;
    private final int outcomes;

    public CrossedDepth(Configuration config, Market market) {
        super(market);
        this.config = config;
        outcomes = market.outcomeCount();
        for (Side side : Side.values()) {
            implied.put(side, Collections.nCopies(outcomes, List.of()));
        }
    }

    @Override
    protected @Nullable Offer best(int outcome, Side taker) {
        Offer best = null;
        for (Iterator<PriceLevel> priceLevels = market.books.of(outcome).priceLevels(taker.opposite());
                best == null && priceLevels.hasNext(); ) {
            Offer offer = offer(new Place(outcome, taker, priceLevels.next().odds));
            best = offer.stakeCents() > 0 ? offer : null;
        }
        for (ImpliedDepth.Level level : implied(outcome, taker)) {
            if (level.cents() > 0 && (best == null || level.odds().beats(best.odds(), taker))) {
                best = offer(new Place(outcome, taker, level.odds()));
            }
        }
        return best;
    }

    @Override
    protected long steps() {
        return Work.UPDATE_STEPS
                + 4L * outcomes
                + walkSteps.getOrDefault(Side.BACK, 0L)
                + walkSteps.getOrDefault(Side.LAY, 0L);
    }

    @Override
    protected void adoptRules() {
        walkSteps.forEach((side, steps) -> {
            for (int outcome = 0; steps > ImpliedDepth.EXACT_STEPS && outcome < outcomes; outcome++) {
                market.books.of(outcome).priceLevels(side).forEachRemaining(this::note);
            }
        });
    }

    @Override
    protected List<Depth> all() {
        Set<Place> places = new LinkedHashSet<>();
        for (int index = 0; index < outcomes; index++) {
            int outcome = index;
            for (Side taker : Side.values()) {
                market.books
                        .of(outcome)
                        .priceLevels(taker.opposite())
                        .forEachRemaining(priceLevel -> places.add(placeOf(priceLevel)));
                implied(outcome, taker).forEach(level -> places.add(new Place(outcome, taker, level.odds())));
            }
        }
        return depthAt(places);
    }

    /** Resting backs are the legs of a back on another outcome, and resting lays of a lay. */
    @Override
    protected List<Depth> describe(List<PriceLevel> priceLevels) {
        Set<Place> places = new LinkedHashSet<>();
        Set<Side> sides = EnumSet.noneOf(Side.class);
        for (PriceLevel priceLevel : priceLevels) {
            places.add(placeOf(priceLevel));
            sides.add(priceLevel.side);
        }
        for (Side side : sides) {
            ImpliedDepth.Found found = ImpliedDepth.of(market, side, !config.followsRules1());
            List<List<ImpliedDepth.Level>> fresh = found.levels;
            walkSteps.put(side, found.steps);
            for (int outcome = 0; outcome < outcomes; outcome++) {
                addMissing(places, outcome, side, implied(outcome, side), fresh.get(outcome));
                addMissing(places, outcome, side, fresh.get(outcome), implied(outcome, side));
            }
            implied.put(side, fresh);
        }
        return depthAt(places);
    }

    private static void addMissing(
            Set<Place> places, int outcome, Side taker, List<ImpliedDepth.Level> these, List<ImpliedDepth.Level> from) {
        for (ImpliedDepth.Level level : these) {
            if (!from.contains(level)) {
                places.add(new Place(outcome, taker, level.odds()));
            }
        }
    }

    private List<Depth> depthAt(Set<Place> places) {
        List<Depth> levels = new ArrayList<>(places.size());
        for (Place place : places) {
            levels.add(new Depth(market.selection(place.outcome).outcome(), place.taker, offer(place)));
        }
        return Collections.unmodifiableList(levels);
    }

    /** Direct and implied stake at the same odds are added before they are rounded. */
    private Offer offer(Place place) {
        long millionths = market.books.of(place.outcome).millionthsAt(place.taker.opposite(), place.odds);
        long cents = 0;
        for (ImpliedDepth.Level level : implied(place.outcome, place.taker)) {
            if (level.odds().equals(place.odds)) {
                cents = level.cents();
                millionths += level.restMillionths();
            }
        }
        return new Offer(place.odds, cents + millionths / Money.CENT);
    }

    private List<ImpliedDepth.Level> implied(int outcome, Side taker) {
        return requireNonNull(implied.get(taker)).get(outcome);
    }

    private static Place placeOf(PriceLevel priceLevel) {
        return new Place(priceLevel.book.outcome, priceLevel.side.opposite(), priceLevel.odds);
    }
}
