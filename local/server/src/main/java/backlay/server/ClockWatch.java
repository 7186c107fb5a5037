package backlay.server;

import backlay.core.partition.Faults;
import backlay.engine.alert.Alert;
import backlay.engine.command.Command;
import backlay.engine.id.Partitions;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandLog;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.EncodedCommand;
import backlay.server.store.SqliteCommandLog;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Words what is wrong with the clock, and is the way into the command log, so that no record can get in ahead of a leap. */
final class ClockWatch implements CommandLog {
    private static final CompletableFuture<Void> NOTHING_TO_TELL = CompletableFuture.completedFuture(null);

    private final SteadyClock clock;
    private final SqliteCommandLog log;
    private final Partitions partitions;
    private final Faults faults;

    private Optional<SteadyClock.Difference> toldLeap = Optional.empty();
    private CompletableFuture<Void> telling = NOTHING_TO_TELL;

    /** A start trusts the clock, so it ends any pause that an earlier run's leap left. */
    ClockWatch(SteadyClock clock, SqliteCommandLog log, Partitions partitions, Faults faults) {
        this.clock = clock;
        this.log = log;
        this.partitions = partitions;
        this.faults = faults;
        faults.set(Alert.Kind.CLOCK_LEAPT, null);
    }

    SteadyClock clock() {
        return clock;
    }

    @Override
    public CompletableFuture<Void> append(int partition, byte[] record) {
        return afterAnyLeap(() -> log.append(partition, record));
    }

    @Override
    public CompletableFuture<Void> append(EncodedCommand command) {
        return afterAnyLeap(() -> log.append(command));
    }

    /** Brings the faults up to date. Only once every partition has caught up is it known that no log is ahead. */
    void look(boolean recovered) {
        var unusedUntilAnAppend = tellOfLeap();
        Optional<SteadyClock.Difference> lead = clock.lead();
        if (recovered || lead.isPresent()) {
            faults.set(
                    Alert.Kind.CLOCK_BEHIND, lead.map(ClockWatch::describeLead).orElse(null));
        }
    }

    private CompletableFuture<Void> afterAnyLeap(Supplier<CompletableFuture<Void>> append) {
        CompletableFuture<Void> told = tellOfLeap();
        return told.isDone() && !told.isCompletedExceptionally()
                ? append.get()
                : told.thenCompose(durable -> append.get());
    }

    /** Completes once every log has been told of the leap, if there is one. The partitions tell of its end themselves. */
    private synchronized CompletableFuture<Void> tellOfLeap() {
        Optional<SteadyClock.Difference> leap = clock.leap();
        if (!leap.equals(toldLeap) || telling.isCompletedExceptionally()) {
            String detail = leap.map(ClockWatch::describeLeap).orElse(null);
            faults.set(Alert.Kind.CLOCK_LEAPT, detail);
            telling = detail == null ? NOTHING_TO_TELL : tellAll(new Command.Fault(Alert.Kind.CLOCK_LEAPT, detail));
            toldLeap = leap;
        }
        return telling;
    }

    /** A partition that has no record yet must be opened first. It takes no order before it has caught up with the faults. */
    private CompletableFuture<Void> tellAll(Command.Fault fault) {
        return CompletableFuture.allOf(partitions.all().stream()
                .filter(log::hasRecords)
                .map(number -> log.append(number, CommandCodec.encode(new CommandRecord(number, null, fault))))
                .toArray(CompletableFuture<?>[]::new));
    }

    private static String describeLeap(SteadyClock.Difference leap) {
        return ("The server's clock leapt from %s to %s, or the machine was asleep, so betting is paused. If the clock is"
                        + " wrong, correct it, and betting goes on by itself. If it is right, accept the time in the"
                        + " console, or with POST /v1/exchange/accept-time.")
                .formatted(leap.exchange(), leap.machine());
    }

    private static String describeLead(SteadyClock.Difference lead) {
        return ("The server's clock said %s when the exchange's time, which cannot go back, was already %s. If the clock"
                        + " is wrong, correct it. Otherwise games start, and orders and exclusions end, too early, until"
                        + " the clock has caught up. That takes about twice the difference, or longer with games in play.")
                .formatted(lead.machine(), lead.exchange());
    }
}
