package backlay.core.view;

import backlay.engine.event.EventDetails;
import backlay.engine.event.SourceId;
import backlay.engine.league.League;
import backlay.engine.market.MarketState;
import backlay.engine.market.Selection;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing under which a row is indexed, and by which a list's filter finds it. */
public record Term(String field, Object value) implements Comparable<Term> {
    /** Bettors choose their labels, and a hash map stays quick on those that collide only if it can sort them. */
    @Override
    public int compareTo(Term other) {
        int byField = field.compareTo(other.field);
        return byField != 0 ? byField : value.toString().compareTo(other.value.toString());
    }

    static Term status(Enum<?> status) {
        return new Term("status", status);
    }

    static List<Term> ofEvent(EventEntry entry) {
        EventDetails details = entry.event().details();
        return Stream.of(
                        Stream.of(league(details.league()), status(details.status())),
                        entry.event().sources().stream().map(Term::source),
                        TypeAhead.fragments(entry.words()).map(Term::text))
                .flatMap(terms -> terms)
                .distinct()
                .toList();
    }

    static List<Term> ofEvents(@Nullable TypeAhead typed, @Nullable String league, @Nullable SourceId source) {
        return Stream.of(
                        Stream.ofNullable(league).map(Term::league),
                        Stream.ofNullable(source).map(Term::source),
                        Stream.ofNullable(typed).flatMap(TypeAhead::needed).map(Term::text))
                .flatMap(terms -> terms)
                .toList();
    }

    static List<Term> ofMarket(MarketState market) {
        return List.of(league(market.league()), status(market.status()));
    }

    static List<Term> ofMarkets(@Nullable String league) {
        return league == null ? List.of() : List.of(league(league));
    }

    static List<Term> ofOrder(OrderState order) {
        Selection selection = order.selection();
        List<Term> terms = ofOrders(new OrderFilter(
                selection.market(),
                selection.event(),
                order.terms().tag(),
                order.terms().clientOrderId()));
        terms.add(status(order.status()));
        return terms;
    }

    static List<Term> ofOrders(OrderFilter filter) {
        List<Term> terms = new ArrayList<>(5);
        addIfGiven(terms, "market", filter.market());
        addIfGiven(terms, "event", filter.event());
        addIfGiven(terms, "tag", filter.tag());
        addIfGiven(terms, "client", filter.clientOrderId());
        return terms;
    }

    private static void addIfGiven(List<Term> terms, String field, @Nullable Object value) {
        if (value != null) {
            terms.add(new Term(field, value));
        }
    }

    private static Term league(String league) {
        return new Term("league", League.key(league));
    }

    private static Term source(SourceId source) {
        return new Term("source", source.source() + ":" + source.id());
    }

    private static Term text(String fragment) {
        return new Term("text", fragment);
    }
}
