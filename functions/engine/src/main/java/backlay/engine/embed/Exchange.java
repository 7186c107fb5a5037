package backlay.engine.embed;

import static java.util.Objects.requireNonNull;

import backlay.engine.Engine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.Outcome;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A betting exchange in memory, under the same rules as the server. It stores nothing, and is for one thread at a time.
 *
 * <p>Amounts have at most two decimals. A stake is always the backer's, so a layer risks the stake times the odds. Odds
 * are written as for the HTTP API: {@code 2.5}, {@code +150}, {@code 3/2}, {@code 40%} or {@code evens}.
 *
 * <p>A request that breaks a rule gives a {@link Decision.Refused}. An exception that is not the listener's means a bug,
 * and the exchange must not be used again.
 */
public final class Exchange {
    private static final String LEAGUE = "embedded";

    private final Engine engine = new Engine(0);
    private final Map<String, AccountState> accounts = new HashMap<>();
    private final Supplier<Instant> clock;
    private final Notifications notifications;
    private long requests;

    /** One that nobody listens to. */
    public Exchange(Supplier<Instant> clock) {
        this(clock, new ExchangeListener() {});
    }

    /**
     * An empty one. The same requests at the same times always give the same results.
     *
     * @param clock is asked for the time of each request: {@code Instant::now}, or a simulation's. A time that is
     *     earlier than the last counts as the last.
     */
    public Exchange(Supplier<Instant> clock, ExchangeListener listener) {
        this.clock = clock;
        notifications = new Notifications(listener);
        apply(null, new Command.Open(1));
    }

    /** Opens an account that pays the usual commission, 2% of its net winnings in each market. */
    public Decision<AccountInfo> openAccount(String account) {
        return openAccount(account, () -> AccountSettings.Change.NONE);
    }

    /** Opens an account that pays this commission, from 0 to 100. */
    public Decision<AccountInfo> openAccount(String account, BigDecimal commissionPercent) {
        return openAccount(account, () -> AccountSettings.Change.commission(Arguments.commission(commissionPercent)));
    }

    /** A reference moves an account's money only once, so a deposit can safely be repeated. */
    public Decision<AccountInfo> deposit(String account, BigDecimal amount, String reference) {
        return transfer(account, Transfer.Kind.DEPOSIT, amount, reference);
    }

    /** Takes out money that is not held. The reference is as for a {@linkplain #deposit deposit}. */
    public Decision<AccountInfo> withdraw(String account, BigDecimal amount, String reference) {
        return transfer(account, Transfer.Kind.WITHDRAWAL, amount, reference);
    }

    /** Opens a market on which of these outcomes will win. It takes orders until it starts, or is settled. */
    public Decision<MarketInfo> openMarket(String name, Instant startsAt, List<String> outcomes) {
        return request(() -> {
            List<Outcome> runners = Arguments.outcomes(outcomes);
            Instant now = Instant.ofEpochMilli(Math.max(clock.get().toEpochMilli(), engine.now()));
            long start = Arguments.start(startsAt, now);
            // Every market belongs to an event, which gives it its start.
            String event = "event-" + requests;
            EventChange outright =
                    new EventChange(LEAGUE, null, null, start, null, null, null, Arguments.text("name", name), null);
            return run(new Command.PutEvent(event, outright), Answer.OfEvent.class::cast)
                    .flatMap(made -> run(new Command.AddWinnerMarket(event, name, runners, null), Exchange::marketIn));
        });
    }

    /** Places a limit order. What does not match at once rests in the book until the market starts. */
    public Decision<OrderInfo> place(
            String account, MarketId market, String outcome, Side side, BigDecimal stake, String odds) {
        return place(account, market, outcome, side, stake, odds, TimeInForce.LAPSE);
    }

    /** Places a limit order with any time in force but {@code GTD}. The day of {@code GFD} is UTC's. */
    public Decision<OrderInfo> place(
            String account,
            MarketId market,
            String outcome,
            Side side,
            BigDecimal stake,
            String odds,
            TimeInForce timeInForce) {
        return request(() -> {
            OrderTerms terms = OrderTerms.limit(
                    side, Arguments.stakeCents(stake), Arguments.odds(odds), Arguments.timeInForce(timeInForce));
            return run(new Command.PlaceOrder(account, market, outcome, terms), Exchange::orderIn);
        });
    }

    /**
     * Changes an order's total stake, its odds, or both. A null leaves that as it is. A lower stake keeps the order's
     * place in its queue, and a higher stake or other odds lose it.
     */
    public Decision<OrderInfo> amend(String account, OrderId order, @Nullable BigDecimal stake, @Nullable String odds) {
        return request(() -> {
            Command.Amendment change = new Command.Amendment(
                    order,
                    stake == null ? null : Arguments.stakeCents(stake),
                    odds == null ? null : Arguments.odds(odds));
            return run(new Command.AmendOrder(account, change), Exchange::orderIn);
        });
    }

    /** Cancels what is left of an order. What it has matched stands. */
    public Decision<OrderInfo> cancel(String account, OrderId order) {
        return request(() -> run(new Command.CancelOrder(account, order), Exchange::orderIn));
    }

    /**
     * Cancels a market's orders and pays its bets. Several winners are a dead heat. For 72 hours, settling it again
     * corrects the result.
     */
    public Decision<MarketInfo> settle(MarketId market, String winner, String... jointWinners) {
        return settle(
                market,
                Stream.concat(Stream.of(winner), Stream.of(jointWinners)).toList());
    }

    /** Settles a market with no winner, so that nobody wins or loses. */
    public Decision<MarketInfo> voidMarket(MarketId market) {
        return settle(market, List.of());
    }

    /** Does what has fallen due by the clock, such as suspending a market at its start. Each request does so too. */
    public void tick() {
        apply(null, new Command.Tick());
        notifications.deliver();
    }

    /** An account as of the last request or tick. */
    public Optional<AccountInfo> account(String id) {
        return Optional.ofNullable(accounts.get(id)).map(AccountInfo::of);
    }

    /** A market as of the last request or tick. It is forgotten 72 hours after it is first settled. */
    public Optional<MarketInfo> market(MarketId id) {
        return engine.market(id).map(MarketInfo::of);
    }

    private Decision<AccountInfo> openAccount(String account, Supplier<AccountSettings.Change> settings) {
        // The engine gives every account a key. No secret has this hash, and requests go under the operator's.
        ApiKey.Draft key = new ApiKey.Draft("key-" + account, "Unused", ApiKey.Scope.READ, "none-" + account);
        return request(() -> run(
                new Command.OpenAccount(Arguments.id("account", account), settings.get(), key),
                answer -> AccountInfo.of(((Answer.AccountOpened) answer).account())));
    }

    private Decision<AccountInfo> transfer(String account, Transfer.Kind kind, BigDecimal amount, String reference) {
        return request(() -> run(
                new Command.MoveMoney(
                        account, kind, Arguments.amountCents(amount), Arguments.text("reference", reference)),
                answer -> AccountInfo.of(((Answer.OfAccount) answer).account())));
    }

    private Decision<MarketInfo> settle(MarketId market, List<String> winners) {
        // A large market's answer still shows the orders whose cancels were deferred.
        return request(() -> run(
                new Command.SettleMarket(market, winners, null),
                answer -> market(market).orElseThrow()));
    }

    private <T> Decision<T> request(Supplier<Decision<T>> work) {
        Decision<T> decision;
        try {
            decision = work.get();
        } catch (Arguments.Invalid invalid) {
            decision = invalid.refusal();
        }
        notifications.deliver();
        return decision;
    }

    private <T> Decision<T> run(Command command, Function<Answer, T> read) {
        Request request = new Request(ApiKey.ROOT_ID, new Request.Token(++requests, requests), 0, false);
        Answer answer = requireNonNull(apply(request, command), "a lone partition answers at once");
        return answer instanceof Answer.Refused refused
                ? new Decision.Refused<>(refused.code(), refused.detail())
                : new Decision.Accepted<>(read.apply(answer));
    }

    /** Nothing else is waiting for the engine, so what a server would spread over some moments is done at once. */
    private @Nullable Answer apply(@Nullable Request request, Command command) {
        Answer answer = engine.apply(clock.get().toEpochMilli(), request, command, this::hear);
        engine.finishDeferred(this::hear);
        return answer;
    }

    private void hear(long at, Update update) {
        if (update instanceof Update.AccountChanged changed) {
            accounts.put(changed.account().id(), changed.account());
        }
        notifications.accept(at, update);
    }

    private static MarketInfo marketIn(Answer answer) {
        return MarketInfo.of(((Answer.OfMarket) answer).market());
    }

    private static OrderInfo orderIn(Answer answer) {
        return OrderInfo.of(((Answer.OfOrder) answer).order());
    }
}
