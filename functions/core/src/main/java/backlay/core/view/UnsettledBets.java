package backlay.core.view;

import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import java.util.EnumSet;
import java.util.Set;

/** Whether bets still depend on a league's scores. */
public record UnsettledBets(ViewReader reader) {
    private static final Set<MarketStatus> UNSETTLED =
            EnumSet.of(MarketStatus.OPEN, MarketStatus.SUSPENDED, MarketStatus.CLOSED);

    public boolean awaitScoresIn(String league) {
        MarketQueries.Filter filter = new MarketQueries.Filter(league, UNSETTLED);
        Page<MarketState> page = Page.empty();
        do {
            page = reader.scan(
                    filter.sources(reader),
                    false,
                    new Page.Span(page.next(), 1),
                    market -> filter.matches(market) && hasBetsOnScore(market),
                    key -> false);
        } while (page.items().isEmpty() && page.next() != null);
        return !page.items().isEmpty();
    }

    private static boolean hasBetsOnScore(MarketState market) {
        return market.spec().isDecidedByScore() && market.volumeMillionths().signum() > 0;
    }
}
