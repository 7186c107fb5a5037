package backlay.core.view;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.AccountState;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.id.MarketId;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.MarketState;
import backlay.engine.odds.Side;
import backlay.engine.order.Delay;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import backlay.engine.order.PositionState;
import backlay.engine.trading.HedgeCalculation;
import backlay.engine.update.Update;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Quotes a cash-out: the engine's checks, in its order, and its own sums, over one reading of the views. */
public record CashOutQueries(ViewReader reader, MarketQueries markets) {
    /** Enough for most quotes. One that runs out of rows starts again, with a new and longer reading. */
    private static final int FIRST_ROWS = 64;

    private static final int GROWTH = 8;

    /**
     * What a cash-out would get, were it made now.
     *
     * @param cents the level result before commission, unless there is a refusal
     * @param halfCents what is paid instead if the market half-settles, if it can
     */
    public record Forecast(
            Answer.@Nullable Refused refusal,
            long cents,
            @Nullable Long halfCents) {}

    public Forecast quote(Command.CashOut command, long now) {
        MarketState market = markets.market(command.market()).orElse(null);
        if (market == null) {
            return new Forecast(Refusals.noMarket(command.market()), 0, null);
        }
        Optional<Forecast> forecast = Optional.empty();
        for (int rows = FIRST_ROWS; forecast.isEmpty(); rows *= GROWTH) {
            forecast = new Look(command, market.spec(), rows).forecast(now);
        }
        return forecast.get();
    }

    /** All that a cash-out depends on, as of one instant, with at most so many rows of each list. */
    private final class Look {
        private final Command.CashOut command;
        private final MarketSpec spec;
        private final int rows;
        private final Query<MarketState> market;
        private final Query<AccountState> account;
        private final Query<PositionState> position;
        private final Query<OrderState> liveOrders;
        private final Query<Update.ConditionChanged> condition;

        /** For each of the two outcomes, the orders that a back on it meets. They share the first one's book. */
        private final List<Query<Tables.Resting>> makers;

        private final Reading reading;

        Look(Command.CashOut command, MarketSpec spec, int rows) {
            this.command = command;
            this.spec = spec;
            this.rows = rows;
            MarketId id = command.market();
            Tables tables = new Tables(id.partition());
            String book = spec.outcomes().get(0).id();
            market = tables.markets().get(id);
            account = tables.accounts().get(command.account());
            position = tables.positions(command.account()).get(id);
            liveOrders = new Query.Range<>(
                    tables.liveOrders(command.account()),
                    null,
                    false,
                    rows,
                    Term.ofOrders(new OrderFilter(id, null, null, null)));
            makers = List.of(
                    tables.queue(id, book, Side.LAY).first(rows),
                    tables.queue(id, book, Side.BACK).first(rows));
            condition = tables.condition().get(Tables.TOTALS);
            reading = reader.readWhole(
                    List.of(condition, market, account, position, liveOrders, makers.get(0), makers.get(1)));
        }

        /** Empty if it depends on rows that were not read. */
        Optional<Forecast> forecast(long now) {
            MarketState state = reading.first(market).orElse(null);
            if (state == null) {
                return refused(Refusals.marketClosed(command.market()));
            }
            Answer.Refused refusal = checkStanding(state, now);
            if (refusal != null) {
                return refused(refusal);
            }
            Delay delay = delayOfAnOrder();
            if (delay != null) {
                return refused(delay.isCashOut() ? Refusals.cashOutPending() : Refusals.orderPending());
            }
            // Only in play can an order be pending, so only then need all of the account's orders here be seen.
            return state.inPlay() && isCutShort(liveOrders) ? Optional.empty() : level();
        }

        private Answer.@Nullable Refused checkStanding(MarketState state, long now) {
            AccountSettings settings =
                    reading.first(account).orElseThrow(NotReadyException::new).settings();
            if (reading.first(condition)
                    .filter(known -> !known.pausedBy().isEmpty())
                    .isPresent()) {
                return Refusals.paused();
            }
            if (spec.outcomes().size() != 2) {
                return Refusals.cashOutUnavailable();
            }
            return Refusals.toTrade(settings, state.id(), state.status(), state.suspendedReason(), now);
        }

        private @Nullable Delay delayOfAnOrder() {
            return reading.values(liveOrders).stream()
                    .filter(order -> order.selection().market().equals(command.market()))
                    .flatMap(order -> Stream.ofNullable(order.delay()))
                    .findAny()
                    .orElse(null);
        }

        private Optional<Forecast> level() {
            HedgeCalculation levelling = new HedgeCalculation(resultMillionths(0), resultMillionths(1));
            if (levelling.isLevel()) {
                return refused(Refusals.nothingToCashOut());
            }
            Query<Tables.Resting> queue = makers.get(levelling.worse());
            for (Tables.Resting maker : reading.values(queue)) {
                if (levelling.wantsMore() && !maker.account().equals(command.account())) {
                    levelling.meet(
                            spec.indexOf(maker.outcome()),
                            maker.odds(),
                            maker.remainingMillionths(),
                            maker.allOrNone());
                }
            }
            if (levelling.wantsMore() && isCutShort(queue)) {
                return Optional.empty();
            }
            Answer.Refused refusal = levelling.check(command.minimumCents());
            return refusal != null
                    ? refused(refusal)
                    : Optional.of(new Forecast(null, levelling.resultCents(), levelling.halfResultCents(spec)));
        }

        private long resultMillionths(int outcome) {
            return reading.first(position)
                    .map(held -> held.results().get(outcome).millionths())
                    .orElse(0L);
        }

        private boolean isCutShort(Query<?> list) {
            return reading.rows(list).size() == rows;
        }

        private static Optional<Forecast> refused(Answer.Refused why) {
            return Optional.of(new Forecast(why, 0, null));
        }
    }
}
