package backlay.bench.bytes;

import backlay.core.history.HistoryWriter;
import backlay.engine.Engine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.id.MarketId;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import backlay.server.store.DataFiles;
import backlay.server.store.Database;
import backlay.server.store.ScratchFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * How much {@code history.db} grows for a trade between two accounts, with its indexes and names. The engine makes the
 * trades, between accounts and on games that are chosen at random.
 */
public final class HistoryBytes {
    private static final int ACCOUNTS = 2_000;
    private static final int GAMES = 300;
    private static final int TRADES = 100_000;
    private static final int TRADES_A_COMMIT = 2_000;

    private final Engine engine = new Engine(0);
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<UpdateRecord> unrecorded = new ArrayList<>();
    private long now = System.currentTimeMillis();
    private long updates;
    private long trades;

    private HistoryBytes() {}

    public static long perTrade() {
        try (ScratchFolder folder = ScratchFolder.create()) {
            return new HistoryBytes().measure(folder.path());
        }
    }

    private long measure(Path folder) {
        long before = sizeAfter(folder, 1, this::introduce);
        long after = sizeAfter(folder, TRADES / TRADES_A_COMMIT, this::trade);
        if (trades != TRADES) {
            throw new IllegalStateException(trades + " trades were made, where " + TRADES + " were meant");
        }
        return (after - before) / trades;
    }

    /** Closing the database folds its write-ahead log into the file. */
    private long sizeAfter(Path folder, int commits, Runnable work) {
        try (Database database = Database.open(folder.resolve(Database.FILE), InstantSource.system())) {
            for (int commit = 0; commit < commits; commit++) {
                work.run();
                new HistoryWriter(database.history()).record(unrecorded);
                unrecorded.clear();
            }
        }
        return folder.resolve(DataFiles.HISTORY).toFile().length();
    }

    private void introduce() {
        apply(null, new Command.Open(1));
        for (int number = 0; number < ACCOUNTS; number++) {
            String account = account(number);
            ApiKey.Draft key = new ApiKey.Draft(account, "first", ApiKey.Scope.WRITE, account);
            apply(ApiKey.ROOT_ID, new Command.OpenAccount(account, AccountSettings.Change.NONE, key));
            apply(ApiKey.ROOT_ID, new Command.MoveMoney(account, Transfer.Kind.DEPOSIT, 100_000_000, "opening"));
        }
        long startsAt = now + Duration.ofDays(7).toMillis();
        for (int game = 0; game < GAMES; game++) {
            EventChange listed = new EventChange(
                    "NFL", "Kansas City Chiefs " + game, "Jacksonville Jaguars " + game, startsAt, null, null, null);
            apply(ApiKey.ROOT_ID, new Command.PutEvent("espn-nfl-" + (401_671_000 + game), listed));
        }
    }

    private void trade() {
        for (int trade = 0; trade < TRADES_A_COMMIT; trade++) {
            int maker = random.nextInt(ACCOUNTS);
            int taker = (maker + random.nextInt(1, ACCOUNTS)) % ACCOUNTS;
            MarketId market = new MarketId(0, 1 + random.nextInt(GAMES));
            String outcome = random.nextBoolean() ? "home" : "away";
            long stakeCents = 100L * random.nextInt(2, 200);
            Odds odds = new Odds(random.nextInt(50, 100), 100);
            for (Side side : Side.values()) {
                String account = account(side == Side.BACK ? maker : taker);
                OrderTerms terms = OrderTerms.limit(side, stakeCents, odds, TimeInForce.GTC);
                apply(account, new Command.PlaceOrder(account, market, outcome, terms));
            }
        }
    }

    private void apply(@Nullable String key, Command command) {
        Request request = key == null
                ? null
                : new Request(key, new Request.Token(random.nextLong(), random.nextLong()), 0, false);
        Answer answer = engine.apply(++now, request, command, (at, update) -> {
            unrecorded.add(new UpdateRecord(0, ++updates, at, null, update));
            trades += update instanceof Update.Traded ? 1 : 0;
        });
        if (answer instanceof Answer.Refused refused) {
            throw new IllegalStateException(command + " was refused: " + refused.detail());
        }
    }

    private static String account(int number) {
        return "alexandra.morgan-" + number;
    }
}
