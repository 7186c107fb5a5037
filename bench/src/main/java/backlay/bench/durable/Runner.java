package backlay.bench.durable;

import backlay.bench.betting.Population;
import backlay.core.partition.Applied;
import backlay.core.partition.Partition;
import backlay.core.partition.PartitionOptions;
import backlay.core.partition.Snapshots;
import backlay.core.partition.Stores;
import backlay.core.view.Query;
import backlay.core.view.Tables;
import backlay.core.view.ViewOffset;
import backlay.core.view.Views;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.id.OrderId;
import backlay.engine.money.Money;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.update.Update;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateLog;
import backlay.protocol.log.UpdateRecord;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A tape as records for the product's partition runner. A sell is a back, a price is odds in hundredths and a size is a
 * stake in cents. A trader has an account for each side, since a tape allows trading with oneself.
 */
final class Runner {
    /** As the embedded matcher reads them when it is behind. */
    private static final int BATCH_RECORDS = 1_024;

    private static final int HUNDREDTHS = 100;

    /** The updates are encoded, as they always are, and then go nowhere: the peer has no log either. */
    private static final UpdateLog NOWHERE = new UpdateLog() {
        @Override
        public void publish(UpdateBatch batch) {}

        @Override
        public void flush() {}
    };

    private final Views views;
    private final Partition partition;
    private final Population population = new Population(2 * RecordedLog.TRADERS, 1);
    private final List<LogEntry> records = new ArrayList<>();
    private final Map<Long, String> owners = new HashMap<>();
    private final long now = System.currentTimeMillis();
    private final int firstOfTape;
    private long trades;
    private long volume;
    private long notional;

    /** Opens the market and the accounts, and encodes the tape. The views are empty, and there is no snapshot. */
    Runner(RecordedLog tape, Views views, Snapshots snapshots) {
        this.views = views;
        Stores stores = new Stores(
                (number, record) -> CompletableFuture.failedFuture(new IllegalStateException("a tape has no timers")),
                NOWHERE,
                views,
                snapshots);
        partition = Partition.recover(
                0, stores, new PartitionOptions(Settings.DEFAULT, InstantSource.system(), Runnable::run));
        append(null, new Command.Open(1));
        population.introduce(now, this::send);
        partition.apply(List.copyOf(records));
        partition.onCommitted(this::count);
        firstOfTape = records.size();
        tape.steps().forEach(step -> send(command(step)));
    }

    void play() {
        for (int from = firstOfTape; from < records.size(); from += BATCH_RECORDS) {
            int to = Math.min(from + BATCH_RECORDS, records.size());
            partition.apply(records.subList(from, to), to < records.size());
        }
    }

    /** The resting orders are counted in the views, which must have had every record. */
    RecordedLog.Outcome outcome() {
        long committed = views.offset(0).map(ViewOffset::records).orElse(0L);
        if (committed != records.size()) {
            throw new IllegalStateException("the views have %d records of %d".formatted(committed, records.size()));
        }
        return new RecordedLog.Outcome(trades, volume, notional, resting(Side.BACK) + resting(Side.LAY));
    }

    private long resting(Side side) {
        Query<Tables.Resting> all =
                Tables.HOME.queue(population.market(0), Population.HOME, side).first(records.size());
        return views.read(List.of(all)).rows(all).size();
    }

    private Command command(RecordedLog.Step step) {
        if (step instanceof RecordedLog.Limit limit) {
            owners.put(limit.number(), accountOf(limit));
            OrderTerms terms = OrderTerms.limit(
                    limit.buys() ? Side.LAY : Side.BACK,
                    limit.size(),
                    new Odds(limit.price(), HUNDREDTHS),
                    TimeInForce.GTC);
            return new Command.PlaceOrder(accountOf(limit), population.market(0), Population.HOME, terms);
        }
        long number = ((RecordedLog.Cancel) step).number();
        return new Command.CancelOrder(owners.getOrDefault(number, population.account(0)), new OrderId(0, number));
    }

    private void send(Command command) {
        append(population.request(command), command);
    }

    private void append(@Nullable Request request, Command command) {
        LogOffset offset = new LogOffset("tape", Integer.toString(records.size() + 1));
        records.add(new LogEntry(offset, now, CommandCodec.encode(new CommandRecord(0, request, command))));
    }

    private void count(List<Applied> batch) {
        for (Applied applied : batch) {
            for (UpdateRecord record : applied.updates()) {
                if (record.update() instanceof Update.Traded traded
                        && traded.trade().odds() instanceof Odds odds) {
                    long size = traded.trade().stakeMillionths() / Money.CENT;
                    trades++;
                    volume += size;
                    notional += odds.profit(size * HUNDREDTHS);
                }
            }
        }
    }

    private String accountOf(RecordedLog.Limit order) {
        return population.account(2 * order.trader() + (order.buys() ? 0 : 1));
    }
}
