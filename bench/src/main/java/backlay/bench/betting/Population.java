package backlay.bench.betting;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.id.MarketId;
import backlay.engine.money.Money;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Funded accounts, and games with one market each. Both are counted from 0. The games are a year away, since a benchmark's
 * restart or leap of the clock would count as an outage, and suspend any in play.
 */
public final class Population {
    public static final String HOME = "home";
    public static final String AWAY = "away";

    private final String[] accounts;
    private final MarketId[] markets;
    private final SplittableRandom tokens = new SplittableRandom();

    public Population(int accountCount, int games) {
        accounts = IntStream.range(0, accountCount).mapToObj(n -> "bettor-" + n).toArray(String[]::new);
        markets = IntStream.rangeClosed(1, games)
                .mapToObj(n -> new MarketId(0, n))
                .toArray(MarketId[]::new);
    }

    /** The commands that bring them into a new exchange of one partition. */
    public void introduce(long now, Consumer<Command> exchange) {
        for (String account : accounts) {
            ApiKey.Draft key = new ApiKey.Draft(account, "first", ApiKey.Scope.WRITE, account);
            exchange.accept(new Command.OpenAccount(account, AccountSettings.Change.NONE, key));
            exchange.accept(new Command.MoveMoney(account, Transfer.Kind.DEPOSIT, depositCents(), "opening"));
        }
        for (int game = 0; game < markets.length; game++) {
            long startsAt = now + Duration.ofDays(365).toMillis();
            EventChange listed = new EventChange("NFL", "Owls " + game, "Foxes " + game, startsAt, null, null, null);
            exchange.accept(new Command.PutEvent("game-" + game, listed));
        }
    }

    public long depositCents() {
        return Money.MAX_CENTS / accounts.length;
    }

    public String account(int index) {
        return accounts[index];
    }

    public MarketId market(int game) {
        return markets[game];
    }

    /** As the API makes one for a caller who chose no idempotency key. A bettor's key has the account's name. */
    public Request request(Command command) {
        String key = command instanceof Command.ByBettor bettors ? bettors.account() : ApiKey.ROOT_ID;
        return new Request(key, new Request.Token(tokens.nextLong(), tokens.nextLong()), 0, false);
    }
}
