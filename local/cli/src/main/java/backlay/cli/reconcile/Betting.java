package backlay.cli.reconcile;

import static java.util.stream.Collectors.joining;

import backlay.engine.id.MarketId;
import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketState;
import backlay.engine.market.Outcome;
import backlay.engine.market.Selection;
import backlay.engine.money.Money;
import backlay.engine.order.Bet;
import backlay.engine.order.Payout;
import backlay.engine.update.Update;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The bets and settlements in some updates, summed so that an operator can read them. */
final class Betting {
    private record Total(long bets, long stakeMillionths) {
        Total plus(Total other) {
            return new Total(bets + other.bets, stakeMillionths + other.stakeMillionths);
        }

        String words() {
            String stake = Money.format(Money.centsNearest(stakeMillionths));
            return "a stake of %s in %s".formatted(stake, bets == 1 ? "1 bet" : bets + " bets");
        }
    }

    private record Payments(String title, Map<String, Long> centsByAccount) {
        String words(String result) {
            return centsByAccount.entrySet().stream()
                    .map(paid -> paid.getKey() + (paid.getValue() > 0 ? " +" : " ") + Money.format(paid.getValue()))
                    .collect(joining(", ", title + ", " + result + ": ", ""));
        }
    }

    /** By the words for who backed or laid what. */
    private final Map<String, Total> bets = new TreeMap<>();

    private final Map<MarketId, Payments> payments = new LinkedHashMap<>();
    private final Map<MarketId, MarketState> markets = new LinkedHashMap<>();
    private final Map<String, String> eventNames = new HashMap<>();
    private final Map<MarketId, MarketSpec> specs = new HashMap<>();

    /** Notes what an update calls an event or a market, if it is about one. */
    void learnNames(Update update) {
        if (update instanceof Update.EventChanged changed) {
            eventNames.put(changed.event().id(), changed.event().details().title());
            changed.markets().forEach(market -> specs.put(market.id(), market.spec()));
        } else if (update instanceof Update.MarketChanged changed) {
            specs.put(changed.market().id(), changed.market().spec());
        }
    }

    void add(Bet bet) {
        bets.merge(words(bet), new Total(1, bet.fill().stakeMillionths()), Total::plus);
    }

    void pay(Payout payout) {
        pay(payout, payout.netCents());
    }

    void reverse(Payout payout) {
        pay(payout, -payout.netCents());
    }

    void note(MarketState market) {
        markets.put(market.id(), market);
    }

    /** Those that changed, as they last stood. */
    List<MarketState> markets() {
        return List.copyOf(markets.values());
    }

    List<String> bets() {
        return bets.entrySet().stream()
                .map(each -> each.getKey() + ": " + each.getValue().words())
                .toList();
    }

    List<String> settlements() {
        return payments.entrySet().stream()
                .map(market -> market.getValue().words(result(market.getKey())))
                .toList();
    }

    private void pay(Payout payout, long cents) {
        payments.computeIfAbsent(
                        payout.market(), market -> new Payments(title(payout.event(), market), new TreeMap<>()))
                .centsByAccount
                .merge(payout.account(), cents, Long::sum);
    }

    private String result(MarketId id) {
        MarketState market = markets.get(id);
        if (market == null || market.settlement() == null) {
            return "settled";
        }
        MarketResult result = market.settlement().result();
        return result.isVoid()
                ? "void"
                : (result.half() ? "half " : "") + "won by " + String.join(" and ", result.winners());
    }

    private String words(Bet bet) {
        Selection on = bet.selection();
        String side = bet.side().name().toLowerCase(Locale.ROOT);
        return "%s, %s %s in %s".formatted(bet.account(), side, outcomeName(on), title(on.event(), on.market()));
    }

    /** The ids stand in for names that were in an accepted gap. */
    private String outcomeName(Selection on) {
        return Stream.ofNullable(specs.get(on.market()))
                .flatMap(spec -> spec.outcomes().stream())
                .filter(outcome -> outcome.id().equals(on.outcome()))
                .map(Outcome::name)
                .findFirst()
                .orElse(on.outcome());
    }

    /** A restored exchange gives a lost market's id to another, so the names come first. */
    private String title(String event, MarketId id) {
        MarketSpec spec = specs.get(id);
        return "%s, %s (%s)"
                .formatted(eventNames.getOrDefault(event, event), spec == null ? "a market" : spec.name(), id);
    }
}
