package backlay.core.partition;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.Engine;
import backlay.engine.command.Command;
import backlay.engine.command.Rules;
import backlay.engine.id.MarketId;
import backlay.engine.order.Bet;
import backlay.engine.order.KeptBet;
import backlay.engine.order.MissingBets;
import backlay.engine.update.Update;
import backlay.protocol.codec.SnapshotCodec;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Logs of random reports, overrides, bets and corrections, which release 1 applied. Each line of {@code N.log.gz} is a
 * record's partition, its arrival, the top half of release 1's running hash of the updates after it, and the record.
 * {@code N.P.snap} is release 1's snapshot of a partition at the end.
 */
class Rules1Test {

    private static final Path RELEASED = Path.of("src", "test", "released");

    static Stream<String> logs() throws IOException {
        try (Stream<Path> files = Files.list(RELEASED)) {
            return files
                    .map(file -> file.getFileName().toString().split("\\.", 2)[0])
                    .distinct()
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("logs")
    void aLogReplaysAsItRanAndIsThenUpgradedAsItsSnapshotIsWithNoMoneyMoved(String log) throws IOException {
        List<Bet> bets = new ArrayList<>();
        Map<Integer, Applier> replayed = replay(log, bets);

        for (int partition : replayed.keySet()) {
            Applier fromLog = replayed.get(partition);
            Applier fromSnapshot;
            try (InputStream in = Files.newInputStream(RELEASED.resolve(log + "." + partition + ".snap"))) {
                fromSnapshot = Applier.from(partition, SnapshotCodec.read(in, log));
            }
            long end = fromLog.engine().now();
            for (Duration later :
                    List.of(Duration.ZERO, Duration.ofHours(40), Duration.ofHours(41), Duration.ofDays(9))) {
                byte[] record = CommandCodec.encode(new CommandRecord(partition, null, new Command.Ready()));
                LogEntry entry = new LogEntry(
                        new LogOffset("upgraded", Long.toString(later.toHours())), end + later.toMillis(), record);

                Applied applied = fromLog.apply(entry);

                assertThat(fromSnapshot.apply(entry).offset()).isEqualTo(applied.offset());
                assertThat(fromSnapshot.snapshot())
                        .as("what verify holds a checkpoint to")
                        .isEqualTo(fromLog.snapshot());
                assertThat(applied.frames()).allMatch(frame -> frame.last().hash() != 0);
                if (later.isZero()) {
                    assertThat(applied.updates())
                            .map(UpdateRecord::update)
                            .contains(new Update.RulesAdopted(Rules.V2))
                            .noneMatch(update -> update instanceof Update.Paid || update instanceof Update.Reversed);
                    loadBets(fromLog, fromSnapshot, bets);
                }
            }
        }
    }

    /** Both engines lack the same bets, and are the same once they have them. */
    private static void loadBets(Applier fromLog, Applier fromSnapshot, List<Bet> history) {
        List<MissingBets> wanted = fromLog.engine().missingBets(market -> true);
        assertThat(fromSnapshot.engine().missingBets(market -> true)).isEqualTo(wanted);
        for (MissingBets missing : wanted) {
            MarketId market = missing.market();
            List<KeptBet> bets = history.stream()
                    .filter(bet -> bet.selection().market().equals(market))
                    .map(bet -> KeptBet.of(
                            bet, missing.outcomes().indexOf(bet.selection().outcome())))
                    .toList();
            byte[] record = CommandCodec.encode(
                    new CommandRecord(market.partition(), null, new Command.LoadBets(market, 0, bets)));
            LogEntry entry = new LogEntry(
                    new LogOffset("loaded", Long.toString(market.number())),
                    fromLog.engine().now(),
                    record);
            assertThat(fromSnapshot.apply(entry).offset())
                    .isEqualTo(fromLog.apply(entry).offset());
            assertThat(fromSnapshot.engine().bets(market))
                    .isEqualTo(fromLog.engine().bets(market))
                    .isEqualTo(bets);
        }
        assertThat(Engine.restore(fromLog.engine().state()).missingBets(market -> true))
                .isEmpty();
    }

    private static Map<Integer, Applier> replay(String log, List<Bet> bets) throws IOException {
        Map<Integer, Applier> appliers = new TreeMap<>();
        InputStream in = new GZIPInputStream(Files.newInputStream(RELEASED.resolve(log + ".log.gz")));
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))) {
            int number = 0;
            Map<String, Long> hashes = new TreeMap<>();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] parts = line.split(" ", 4);
                LogEntry entry = new LogEntry(
                        new LogOffset("s", Integer.toString(++number)),
                        Long.parseLong(parts[1]),
                        parts[3].getBytes(StandardCharsets.UTF_8));

                Applied applied = appliers.computeIfAbsent(Integer.parseInt(parts[0]), Applier::fromStart)
                        .apply(entry);

                long hash = hashAsReleased(hashes.getOrDefault(parts[0], 0L), applied.updates());
                hashes.put(parts[0], hash);
                assertThat(Integer.toHexString((int) (hash >>> 32)))
                        .as("line %d, which gave %s", number, applied.updates())
                        .isEqualTo(parts[2]);
                for (UpdateRecord told : applied.updates()) {
                    if (told.update() instanceof Update.BetStruck struck) {
                        bets.add(struck.bet());
                    }
                }
            }
        }
        return appliers;
    }

    private static long hashAsReleased(long before, List<UpdateRecord> updates) {
        long hash = before;
        for (UpdateRecord update : updates) {
            CRC32C checksum = new CRC32C();
            checksum.update(Updates.asFormat1(update));
            hash = (hash + checksum.getValue()) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }
}
