package backlay.bench.size;

import backlay.bench.betting.Population;
import backlay.core.view.ReplyKey;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.server.EmbeddedExchange;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Writes to an embedded exchange's log, and reads the answers from its views, as the API does. */
final class Sender {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int MOST_UNANSWERED = 1_000;

    private final EmbeddedExchange exchange;
    private final Population population;
    private long sent;

    Sender(EmbeddedExchange exchange, Population population) {
        this.exchange = exchange;
        this.population = population;
    }

    /** Does not wait for the answer, except now and then, so that the log does not run far ahead. */
    void post(Command command) {
        post(command, false);
    }

    /** With {@code keyed}, as if the caller had chosen an idempotency key. */
    void post(Command command, boolean keyed) {
        Request made = population.request(command);
        Request request = append(command, new Request(made.keyId(), made.token(), made.hash(), keyed));
        if (++sent % MOST_UNANSWERED == 0) {
            await(request);
        }
    }

    Answer ask(Command command) {
        return await(append(command));
    }

    /** Sends order after order to a market, none of which trades or rests, and returns the longest wait for an answer. */
    double longestWaitMillis(int game, BooleanSupplier until) {
        OrderTerms hopeless = OrderTerms.limit(Side.BACK, 100, Odds.LONGEST, TimeInForce.IOC);
        long longest = 0;
        do {
            long start = System.nanoTime();
            ask(new Command.PlaceOrder(population.account(0), population.market(game), Population.HOME, hopeless));
            longest = Math.max(longest, System.nanoTime() - start);
        } while (!until.getAsBoolean());
        return longest / 1e6;
    }

    Request append(Command command) {
        return append(command, population.request(command));
    }

    private Request append(Command command, Request request) {
        // A record that is lost shows as an answer that never comes.
        var unused = exchange.commands().append(0, CommandCodec.encode(new CommandRecord(0, request, command)));
        return request;
    }

    Answer await(Request request) {
        Answer answer = exchange.views()
                .replies()
                .await(ReplyKey.of(0, request), PATIENCE)
                .join()
                .orElseThrow(() -> new IllegalStateException("no answer came in " + PATIENCE));
        if (answer instanceof Answer.Refused refused) {
            throw new IllegalStateException("a command was refused: " + refused.detail());
        }
        return answer;
    }
}
