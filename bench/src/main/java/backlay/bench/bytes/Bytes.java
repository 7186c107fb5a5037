package backlay.bench.bytes;

import backlay.bench.betting.Population;
import backlay.core.partition.Applied;
import backlay.core.partition.Applier;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.protocol.codec.PacketWriter;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.UpdateBatch;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code bytes}: what an order puts on the update log, before compression. Each is alone in its packet, whose heading
 * counts too. Numbers take more bytes as they grow, so the exchange has had 100,000 orders first.
 */
public final class Bytes {
    private static final int ACCOUNTS = 1_000;
    private static final int GAMES = 300;
    private static final int EARLIER_ORDERS = 100_000;
    private static final int STAKE_CENTS = 1_000;
    private static final Odds ODDS = new Odds(10, 11);

    /** One order's packet: as SQLite has it, after its market's names have been given, and as Kinesis has it, with them. */
    private record Size(int bytes, int withNames) {}

    private final Population population = new Population(ACCOUNTS, GAMES);
    private final Applier applier = Applier.fromStart(0);
    private final PacketWriter log = new PacketWriter();
    private final long start = System.currentTimeMillis();
    private long records;

    private Bytes() {}

    public static void run(List<String> arguments, ObjectNode line) {
        new Bytes().measure(line);
        line.put("historyPerTrade", HistoryBytes.perTrade());
    }

    private void measure(ObjectNode line) {
        apply(null, new Command.Open(1));
        population.introduce(start, command -> apply(population.request(command), command));
        for (int order = 0; order < EARLIER_ORDERS; order++) {
            place(order % (ACCOUNTS - 1), order / 2 % GAMES, order % 2 == 0 ? Side.BACK : Side.LAY, STAKE_CENTS, false);
        }

        int game = GAMES - 1;
        Size resting = place(0, game, Side.BACK, 200 * STAKE_CENTS, false);
        Size first = place(1, game, Side.LAY, STAKE_CENTS, true);
        Size hundredth = first;
        for (int trade = 2; trade <= 100; trade++) {
            hundredth = place(trade, game, Side.LAY, STAKE_CENTS, true);
        }
        line.put("restingOrder", resting.bytes).put("trade", first.bytes).put("hundredthTrade", hundredth.bytes);
        line.put("restingOrderWithNames", resting.withNames).put("tradeWithNames", first.withNames);
    }

    private Size place(int account, int game, Side side, long stakeCents, boolean mustTrade) {
        OrderTerms terms = OrderTerms.limit(side, stakeCents, ODDS, TimeInForce.GTC);
        Command command =
                new Command.PlaceOrder(population.account(account), population.market(game), Population.HOME, terms);
        Applied applied = apply(population.request(command), command);
        Answer answer = applied.answers().get(0).answer();
        if (!(answer instanceof Answer.OfOrder placed)
                || (mustTrade && placed.order().fills().recent().size() != 1)) {
            throw new IllegalStateException(command + " was answered with " + answer);
        }
        UpdateBatch batch = new UpdateBatch(applied.frames());
        return new Size(
                log.write(batch, 0).bytes().length,
                new PacketWriter().write(batch, 0).bytes().length);
    }

    private Applied apply(@Nullable Request request, Command command) {
        records++;
        byte[] record = CommandCodec.encode(new CommandRecord(0, request, command));
        return applier.apply(new LogEntry(new LogOffset("bench", Long.toString(records)), start + records, record));
    }
}
