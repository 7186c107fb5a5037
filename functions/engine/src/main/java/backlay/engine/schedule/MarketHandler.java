package backlay.engine.schedule;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.event.EventKind;
import backlay.engine.market.MarketKind;
import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Settlement;
import backlay.engine.market.VoidReason;
import backlay.engine.runtime.Configuration;
import backlay.engine.settlement.Settler;
import backlay.engine.trading.ChangeTracker;
import backlay.engine.trading.Market;
import backlay.engine.trading.Markets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** What the operator says about one market, whatever its event is doing. */
public record MarketHandler(
        Configuration config,
        ChangeTracker changes,
        Markets markets,
        Events events,
        ConsequenceCalculator calculator,
        GameIndex gameIndex,
        EventRules rules,
        Settler settler) {
    /** An event is always told with all of its markets, so their number is bounded. */
    public static final int MAX_MARKETS = 200;

    public Answer add(Command.AddScoreMarket command) {
        Event event = events.find(command.event());
        if (event == null) {
            return missing(command.event());
        }
        if (event.details().kind() != EventKind.GAME) {
            return Code.INVALID_REQUEST.because(
                    "kind: an OUTRIGHT has no score to decide a %s market. Use WINNER.", command.kind());
        }
        return add(
                event,
                MarketSpec.onScore(
                        command.kind(),
                        command.line(),
                        command.ladder(),
                        event.details().teams()));
    }

    public Answer add(Command.AddWinnerMarket command) {
        MarketSpec spec = new MarketSpec(MarketKind.WINNER, command.name(), command.outcomes(), null, command.ladder());
        int count = spec.outcomes().size();
        if (count < 2
                || count > MarketSpec.MAX_OUTCOMES
                || Set.copyOf(spec.outcomeIds()).size() < count) {
            return Code.INVALID_REQUEST.because(
                    "outcomes must be 2 to %d, each with an id of its own.", MarketSpec.MAX_OUTCOMES);
        }
        Event event = events.find(command.event());
        return event == null ? missing(command.event()) : add(event, spec);
    }

    public Answer suspend(Command.SuspendMarket command) {
        Market market = markets.find(command.market());
        if (market == null && !markets.hasRetired(command.market())) {
            return Refusals.noMarket(command.market());
        }
        if (market == null || !market.lifecycle.status().isTrading()) {
            return Refusals.marketClosed(command.market());
        }
        market.lifecycle.suspendByOperator(command.suspended());
        if (command.suspended()) {
            rules.review(events.of(market));
        } else {
            rules.resume(events.of(market));
        }
        return conclude(market, false);
    }

    public Answer settle(Command.SettleMarket command) {
        return rule(command, (market, decision) -> {
            rules.settle(market, decision);
            return conclude(market, false);
        });
    }

    public Answer preview(Command.SettleMarket command) {
        return rule(command, (market, decision) -> {
            Event event = events.of(market);
            return Previews.answer(calculator.of(event, event.facts(), new Consequences.ByHand(market, decision)));
        });
    }

    /** Checks the operator's result, and hands it on if it is allowed. */
    private Answer rule(Command.SettleMarket command, BiFunction<Market, Settler.Decision, Answer> then) {
        Market market = markets.find(command.market());
        if (market == null) {
            return markets.hasRetired(command.market())
                    ? Refusals.tooLateToCorrect(command.market())
                    : Refusals.noMarket(command.market());
        }
        if (command.ifVersion() != null
                && command.ifVersion() != events.of(market).version()) {
            return Refusals.eventChanged(market.event().id());
        }
        List<String> outcomes = market.spec().outcomeIds();
        if (!outcomes.containsAll(command.winners())) {
            return Refusals.noOutcome("winners", market.id(), market.spec());
        }
        List<String> winners =
                outcomes.stream().filter(command.winners()::contains).toList();
        if (winners.size() > 1 && market.spec().isDecidedByScore()) {
            return Code.INVALID_REQUEST.because(
                    "winners: a %s market has one winner. For a tie, send void: true.",
                    market.spec().kind());
        }
        MarketResult result = winners.isEmpty() ? MarketResult.voided(VoidReason.OPERATOR) : MarketResult.won(winners);
        if (settler.isTooLate(market, result)) {
            return Refusals.tooLateToCorrect(market.id());
        }
        return then.apply(market, new Settler.Decision(result, Settlement.Source.OPERATOR, null, command.note()));
    }

    private Answer add(Event event, MarketSpec spec) {
        boolean hasEnded = event.details().status().hasEnded();
        Optional<Market> newest = event.markets().stream()
                .filter(market -> market.spec().asksTheSameAs(spec))
                .reduce((older, newer) -> newer);
        if (newest.isPresent()
                && (hasEnded || newest.get().lifecycle.status() != MarketStatus.VOID || config.followsRules1())) {
            return new Answer.OfMarket(newest.get().state(), false);
        }
        if (hasEnded) {
            return ended(event.id());
        }
        if (event.markets().size() >= MAX_MARKETS) {
            return Code.LIMIT_EXCEEDED.because("An event may have %d markets. Put more on another event.", MAX_MARKETS);
        }
        Market market = events.openMarket(event, spec);
        rules.review(event);
        return conclude(market, true);
    }

    private Answer missing(String event) {
        return gameIndex.isRetired(event) ? ended(event) : Refusals.noEvent(event);
    }

    private static Answer ended(String event) {
        return Code.EVENT_ENDED.because("Event %s has ended, and takes no new market.", event);
    }

    private Answer conclude(Market market, boolean created) {
        changes.flush();
        return new Answer.OfMarket(market.state(), created);
    }
}
