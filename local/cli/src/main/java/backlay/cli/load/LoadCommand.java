package backlay.cli.load;

import backlay.cli.common.ExchangeAddress;
import backlay.cli.common.OperatorKeyVariable;
import backlay.cli.common.Shutdown;
import backlay.cli.common.Subcommand;
import backlay.client.ApiClient;
import backlay.client.ApiException;
import backlay.engine.command.Command.Batch;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Sets up, sends the orders, checks the money and clears up. */
@Command(
        name = "load",
        sortOptions = false,
        showDefaultValues = true,
        description = {
            "Sends made-up orders to a running exchange at a rising rate, checks its ledger, and prints the results"
                    + " as a line of JSON.",
            "Takes the operator's key from " + OperatorKeyVariable.NAME + ". Its games and accounts stay on record."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class LoadCommand extends Subcommand implements Runnable {

    private static final int MOST_CLIENTS = 2_000;
    private static final int MOST_ACCOUNTS_OR_MARKETS = 100_000;
    private static final int MOST_SKEW = 10;
    private static final int MOST_STEPS = 1_000;

    @Option(
            names = "--url",
            paramLabel = "URL",
            required = true,
            converter = ExchangeAddress.class,
            description = "The exchange.")
    private URI url;

    @Option(names = "--clients", paramLabel = "N", description = "Connections, each with one request in flight.")
    private int clients = 40;

    @Option(names = "--orders", paramLabel = "N", description = "Orders in all.")
    private int orders = 60_000;

    @Option(names = "--accounts", paramLabel = "N", description = "Accounts. Each request is from one at random.")
    private int accounts = 200;

    @Option(names = "--markets", paramLabel = "N", description = "Markets, each of a game of its own.")
    private int markets = 300;

    @Option(names = "--skew", paramLabel = "S", description = "Zipf's exponent for the markets; 0 is even.")
    private double skew = OrderFlow.USUAL_SKEW;

    @Option(names = "--takers", paramLabel = "PERCENT", description = "Orders that trade at once; the others rest.")
    private int takersPercent = OrderFlow.USUAL_TAKERS_PERCENT;

    @Option(names = "--batch", paramLabel = "N", description = "Orders in a request.")
    private int batch = 1;

    @Option(names = "--max-rate", paramLabel = "N", description = "Orders a second in the last step.")
    private int maxRate = 5_000;

    @Option(names = "--steps", paramLabel = "N", description = "Steps of the rate, which share the orders evenly.")
    private int steps = 5;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Orders a second in the first step; by default the maximum divided by the steps.")
    private @Nullable Integer firstRate;

    @Option(
            names = "--allow-other-accounts",
            description = "Run although the exchange has accounts that load did not make.")
    private boolean allowOtherAccounts;

    private final Map<String, String> environment;
    private final Supplier<CompletableFuture<Void>> stopRequested;

    public LoadCommand() {
        this(System.getenv(), Shutdown::requested);
    }

    LoadCommand(Map<String, String> environment, Supplier<CompletableFuture<Void>> stopRequested) {
        this.environment = environment;
        this.stopRequested = stopRequested;
    }

    @Override
    public void run() {
        checkOptions();
        Ramp ramp = Ramp.of(orders, firstRate == null ? Math.max(1, maxRate / steps) : firstRate, maxRate, steps);
        ApiClient operator = ApiClient.of(url.toString()).withKey(OperatorKeyVariable.toSend(environment, ""));
        try {
            checkAccounts(operator);
            out().println(measureAndClearUp(new LoadFixture(operator), ramp));
        } catch (ApiException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
    }

    private void checkAccounts(ApiClient operator) {
        long others = operator.list("/v1/accounts").stream()
                .filter(account -> !LoadFixture.isMadeUp(account.path("id").asText()))
                .count();
        if (others > 0 && !allowOtherAccounts) {
            throw new CommandFailure(
                    "%s has accounts that load did not make (%d), and made-up games and deposits would stay in its records for good: use an exchange that you can throw away, or add --allow-other-accounts"
                            .formatted(url, others));
        }
    }

    /** A signal interrupts the measuring, and never the clearing up. */
    private ObjectNode measureAndClearUp(LoadFixture venue, Ramp ramp) {
        CompletableFuture<Void> interruption = stopRequested.get().thenRun(Thread.currentThread()::interrupt);
        String failure = "";
        try {
            return measure(venue, ramp);
        } catch (ApiException | CommandFailure e) {
            failure = e.getMessage() + "; then ";
            throw e;
        } finally {
            interruption.cancel(false);
            var unusedOnceCleared = Thread.interrupted();
            clearUp(venue, failure);
        }
    }

    private void clearUp(LoadFixture venue, String earlierFailure) {
        err().println("Cancelling the games and withdrawing the deposits");
        try {
            venue.close();
        } catch (ApiException | CommandFailure e) {
            throw new CommandFailure(
                    "%sclearing up failed (%s): cancel the games and empty the accounts whose ids start with %s"
                            .formatted(earlierFailure, e.getMessage(), venue.name()),
                    e);
        }
    }

    private ObjectNode measure(LoadFixture venue, Ramp ramp) {
        err().println("Making %d markets and %d accounts".formatted(markets, accounts));
        venue.open(accounts, markets);
        Run run =
                new Run(ramp, new OrderFlow(venue.markets(), skew, takersPercent), venue.keys(), batch, err()::println);
        run.send(url, clients);
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("clients", clients)
                .put("accounts", accounts)
                .put("markets", markets)
                .put("batch", batch);
        run.writeTo(line);
        err().println("Checking the ledger");
        line.set("ledger", venue.checkLedger());
        return line;
    }

    private void checkOptions() {
        checkRange("--clients", clients, 1, MOST_CLIENTS);
        checkRange("--orders", orders, 1, Integer.MAX_VALUE);
        checkRange("--accounts", accounts, 1, MOST_ACCOUNTS_OR_MARKETS);
        checkRange("--markets", markets, 1, MOST_ACCOUNTS_OR_MARKETS);
        checkRange("--skew", skew, 0, MOST_SKEW);
        checkRange("--takers", takersPercent, 0, 100);
        checkRange("--batch", batch, 1, Batch.MAX_ITEMS);
        checkRange("--max-rate", maxRate, 1, Integer.MAX_VALUE);
        checkRange("--steps", steps, 1, MOST_STEPS);
        if (firstRate != null) {
            checkRange("--rate", firstRate, 1, maxRate);
        }
    }
}
