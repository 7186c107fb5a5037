package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;

import backlay.engine.event.EventState;
import backlay.engine.evidence.Evidence;
import backlay.engine.risk.Accounts;
import backlay.engine.runtime.Configuration;
import backlay.engine.trading.Markets;
import backlay.engine.trading.SavedMarket;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Event} as immutable values, with its markets oldest first. It has evidence, or else the three parts of its {@link Rules1Notes}. */
public record SavedEvent(
        EventState state,
        long serial,
        boolean hasHadOrder,
        @Nullable Evidence evidence,
        Rules1Notes.@Nullable Coverage coverage,
        Rules1Notes.@Nullable Scoring scoring,
        @Nullable Long deadline,
        List<SavedMarket> markets) {

    public static SavedEvent of(Event event) {
        List<SavedMarket> markets = event.markets.stream().map(SavedMarket::of).toList();
        Rules1Notes notes = event.rules1;
        return new SavedEvent(
                event.state(),
                event.serial,
                event.hasHadOrder,
                event.evidence,
                notes == null ? null : notes.coverage,
                notes == null ? null : notes.scoring,
                notes == null ? null : notes.deadline,
                markets);
    }

    /** Builds the event again, with its markets. Its timer is for the rules to set. */
    public void restore(Configuration config, Events events, Markets allMarkets, Accounts accounts) {
        Event event = events.add(state, serial);
        event.hasHadOrder = hasHadOrder;
        if (config.followsRules1()) {
            event.rules1 = new Rules1Notes(requireNonNull(coverage), requireNonNull(scoring), deadline);
        } else {
            event.evidence = requireNonNull(evidence);
        }
        markets.forEach(market -> event.markets.add(market.restore(event, allMarkets, accounts)));
    }
}
