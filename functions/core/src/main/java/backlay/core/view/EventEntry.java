package backlay.core.view;

import backlay.engine.event.EventState;
import backlay.engine.market.MarketKind;
import backlay.engine.market.MarketState;
import backlay.engine.market.Outcome;
import java.util.List;
import java.util.stream.Stream;

/**
 * An event, and the words that it is found by.
 *
 * @param words those of its title and its runners, as {@link TypeAhead#words} gives them
 */
public record EventEntry(EventState event, String words) {
    static EventEntry of(EventState event, List<MarketState> markets) {
        Stream<String> runners = markets.stream()
                .filter(market -> market.spec().kind() == MarketKind.WINNER)
                .flatMap(market -> market.spec().outcomes().stream())
                .map(Outcome::name);
        return new EventEntry(
                event, TypeAhead.words(Stream.concat(Stream.of(event.details().title()), runners)));
    }
}
