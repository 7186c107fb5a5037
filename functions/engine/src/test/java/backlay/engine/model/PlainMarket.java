package backlay.engine.model;

import static java.math.RoundingMode.HALF_UP;

import backlay.engine.event.EventStatus;
import backlay.engine.event.Line;
import backlay.engine.event.Score;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketKind;
import backlay.engine.market.MarketStatus;
import backlay.engine.money.Fraction;
import backlay.engine.money.Money;
import backlay.engine.money.Rate;
import backlay.engine.odds.Ladder;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.TimeInForce;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A market in the model: a book, and what was paid on it. */
final class PlainMarket {
    /** Stands among a result's winners for a part of each bet that is returned. */
    static final String LEVEL = "(level)";

    static final List<String> VOID = List.of(LEVEL);

    final MarketId id;
    final PlainGame game;
    final MarketKind kind;
    final PlainBook book;
    final @Nullable Ladder ladder;
    final Map<String, Picture.Payment> payments = new HashMap<>();
    boolean suspendedByOperator;
    boolean settledByHand;
    boolean settledAfterTheEnd;
    long version = 1;

    /** Null until it is settled. Each bet comes to the mean of its results for these. */
    @Nullable
    Set<String> winners;

    private final @Nullable Line line;
    private int revision;
    private Map<String, Rate> firstRates = Map.of();

    PlainMarket(
            MarketId id,
            PlainGame game,
            MarketKind kind,
            List<String> outcomes,
            @Nullable Line line,
            @Nullable Ladder ladder) {
        this.id = id;
        this.game = game;
        this.kind = kind;
        this.book = new PlainBook(outcomes);
        this.line = line;
        this.ladder = ladder;
    }

    MarketStatus status() {
        if (winners != null) {
            return winners.equals(Set.of(LEVEL)) ? MarketStatus.VOID : MarketStatus.SETTLED;
        }
        if (game.status == EventStatus.FINAL) {
            return MarketStatus.CLOSED;
        }
        return game.isPlayable() && !suspendedByOperator ? MarketStatus.OPEN : MarketStatus.SUSPENDED;
    }

    long heldCents(String account) {
        return winners == null ? book.heldCents(book.of(account)) : 0;
    }

    long paidCents(String account) {
        return payments.containsKey(account) ? payments.get(account).netCents() : 0;
    }

    /** At the start, a suspension, or a change of score. */
    void lapse(CancelReason cause) {
        for (PlainOrder order : book.orders) {
            if (order.is(OrderStatus.PENDING) || order.lasts(TimeInForce.LAPSE, TimeInForce.IOC, TimeInForce.FOK)) {
                order.cancel(cause);
            }
        }
    }

    void lapseAllOrNone() {
        book.all(OrderStatus.OPEN).stream()
                .filter(PlainOrder::isAllOrNone)
                .forEach(order -> order.cancel(CancelReason.STARTED));
    }

    void close() {
        book.orders.forEach(order -> order.cancel(CancelReason.EVENT_ENDED));
    }

    /** A quarter line is the lines on either side of it together. */
    List<String> winnersAt(Score score) {
        int quarters = line == null ? 0 : line.quarters();
        return quarters % 2 == 0
                ? List.of(winnerAt(score, quarters))
                : List.of(winnerAt(score, quarters - 1), winnerAt(score, quarters + 1));
    }

    private String winnerAt(Score score, int quarters) {
        if (kind == MarketKind.TOTAL) {
            int total = 4 * (score.home() + score.away());
            return total == quarters ? LEVEL : total > quarters ? "over" : "under";
        }
        int home = 4 * score.home() + quarters;
        int away = 4 * score.away();
        if (home == away) {
            return kind == MarketKind.THREE_WAY ? "draw" : LEVEL;
        }
        return home > away ? "home" : "away";
    }

    /** A correction simply replaces the payments, since balances are summed from them. */
    void settle(List<String> result, Map<String, Rate> rates) {
        if (Set.copyOf(result).equals(winners)) {
            return;
        }
        if (winners == null) {
            firstRates = rates;
        }
        close();
        winners = Set.copyOf(result);
        revision++;
        firstRates.forEach((account, rate) -> {
            if (book.of(account).stream().anyMatch(order -> !order.fills.isEmpty())) {
                payments.put(account, payment(account, rate));
            }
        });
    }

    private Picture.Payment payment(String account, Rate rate) {
        long sum = winners.stream()
                .mapToLong(winner -> winner.equals(LEVEL) ? 0 : book.resultIf(account, winner))
                .sum();
        long resultCents = Fraction.of(sum, winners.size() * Money.CENT).toLong(HALF_UP);
        long commissionCents = Fraction.of(Math.max(0, resultCents) * rate.basisPoints(), 10_000)
                .toLong(HALF_UP);
        return new Picture.Payment(revision, resultCents, commissionCents);
    }

    Picture.Market picture() {
        return new Picture.Market(
                status(),
                status().isTrading() ? version : 0,
                PlainDepth.of(book),
                Map.copyOf(book.lastOdds),
                book.volumeMillionths,
                book.orders.stream()
                        .filter(order -> !order.fills.isEmpty())
                        .collect(Collectors.toMap(
                                order -> order.id,
                                order -> order.fills.stream()
                                        .map(fill -> new Picture.Wager(order.account, order.outcome, order.side, fill))
                                        .toList())));
    }
}
