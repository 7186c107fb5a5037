package backlay.server.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.core.partition.HaltedException;
import backlay.core.partition.Partition;
import backlay.core.view.Query;
import backlay.core.view.ReplyKey;
import backlay.core.view.Tables;
import backlay.core.view.ViewOffset;
import backlay.core.view.ViewReader;
import backlay.core.view.ViewsDump;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.command.Settings;
import backlay.engine.event.EventChange;
import backlay.engine.id.MarketId;
import backlay.engine.id.Partitions;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.Updates;
import backlay.protocol.store.StoreException;
import backlay.server.store.MemoryViews;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartitionTest {
    private static final List<LogEntry> LOG = Script.of(7, 120);
    private static final long HOUR = 3_600_000;

    private Rig rig;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        rig = new Rig(folder);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aNewPartitionWritesItsFirstRecordAndItsSettingsBeforeItIsReady() throws Exception {
        Partition partition = rig.start();
        partition.attend();
        assertThat(rig.isReady()).isFalse();

        rig.follow(partition);

        assertThat(rig.isReady()).isTrue();
        assertThat(logged()).containsExactly(new Command.Open(1), new Command.Configure(Rig.SETTINGS));
    }

    @Test
    void otherSettingsEnterByTheLogAndTwoMatchersDoNotFightOverThem() throws Exception {
        Partition old = rig.start();
        rig.follow(old);
        Partition current = rig.start(new Settings(5, "UTC"));
        current.apply(rig.database.commands().read(0, 1, 10));
        rig.follow(current);
        rig.follow(old);

        assertThat(logged()).hasSize(3).endsWith(new Command.Configure(new Settings(5, "UTC")));
    }

    @Test
    void aTimerThatIsDueOnAnIdleLogGetsOneTick() throws Exception {
        Partition partition = rig.start();
        rig.follow(partition);
        rig.send(1, new Command.PutEvent("game", new EventChange("L", "H", "A", rig.now + 400, null, null, null)));
        rig.follow(partition);
        assertThat(partition.attend()).isEqualTo(Duration.ofMillis(400));

        rig.now += 400;
        partition.attend();
        rig.follow(partition);

        assertThat(logged()).containsOnlyOnce(new Command.Tick());
        Query<MarketState> market = Tables.HOME.markets().get(new MarketId(0, 1));
        assertThat(rig.views.read(List.of(market)).first(market).map(MarketState::status))
                .contains(MarketStatus.SUSPENDED);
    }

    @Test
    void anIdlePartitionTicksAndTakesASnapshotEveryHour() {
        Partition partition = rig.start();
        rig.follow(partition);
        for (int hour = 0; hour < 5; hour++) {
            rig.now += HOUR;
            rig.follow(partition);
            rig.now += HOUR / 10;
            rig.follow(partition);
        }

        assertThat(rig.snapshots.list(0)).containsExactly(7L, 6L, 5L);
    }

    @Test
    void nothingIsShownOrAnsweredUntilItIsPublished() {
        Partition partition = rig.start();
        rig.follow(partition);
        ReplyKey answer = rig.send(1, new Command.MoveMoney("nobody", Transfer.Kind.DEPOSIT, 100, "r"));

        rig.publishingFails = true;
        assertThatThrownBy(() -> rig.follow(partition)).isInstanceOf(StoreException.class);
        assertThat(rig.views.replies().find(answer)).isEmpty();

        rig.publishingFails = false;
        partition.apply(List.of());
        assertThat(rig.views.replies().find(answer)).contains(Refusals.noAccount("nobody"));
    }

    @Test
    void aLongBatchIsPublishedInPiecesAndCanBeGivenAgain() {
        List<LogEntry> batch = Script.of(7, 6_000);
        Partition partition = rig.start();

        rig.publishingFails = true;
        assertThatThrownBy(() -> partition.apply(batch)).isInstanceOf(StoreException.class);
        assertThat(partition.records()).isLessThan(batch.size());

        rig.publishingFails = false;
        partition.apply(batch);
        ViewOffset offset = rig.views.offset(0).orElseThrow();
        assertThat(offset.records()).isEqualTo(batch.size());
        assertThat(rig.published).hasSize((int) offset.updates());
    }

    @Test
    void aPartitionThatCannotTickIsNotReadyUntilItCan() {
        Partition partition = rig.start();
        rig.follow(partition);

        rig.appendingFails = true;
        rig.now += HOUR;
        rig.follow(partition);
        assertThat(partition.isReady()).isFalse();

        rig.appendingFails = false;
        rig.now += HOUR;
        rig.follow(partition);
        assertThat(partition.isReady()).isTrue();
    }

    @Test
    void anAnswerThatMayStillBeAwaitedOutlivesARestart() {
        Partition partition = rig.start();
        rig.follow(partition);
        ReplyKey answer = rig.send(1, new Command.MoveMoney("nobody", Transfer.Kind.DEPOSIT, 100, "r"));
        rig.follow(partition);
        partition.close();

        rig.views = new MemoryViews();
        rig.follow(rig.start());

        assertThat(rig.views.replies().find(answer)).contains(Refusals.noAccount("nobody"));
    }

    @Test
    void theViewsShowThatARequestIsStillWaitingForAnotherPartition() {
        Partition home = rig.startAsHomeOf(new Partitions(2));
        rig.follow(home);
        rig.post(new Command.Envelope(1, 1, 1, List.of()));
        rig.follow(home);
        ViewReader reader = new ViewReader(rig.views);
        long sentAt = rig.now;

        rig.send(
                1,
                new Command.OpenAccount(
                        "ann", AccountSettings.Change.NONE, new ApiKey.Draft("k", "k", ApiKey.Scope.WRITE, "h")));
        rig.follow(home);
        assertThat(reader.hasAnsweredThrough(sentAt - 1)).isTrue();
        assertThat(reader.hasAnsweredThrough(sentAt)).isFalse();

        rig.post(new Command.Envelope(1, 1, 3, List.of()));
        rig.follow(home);
        assertThat(reader.hasAnsweredThrough(sentAt)).isTrue();
    }

    @Test
    void aSecondMatcherThatLagsDoesNoHarm() {
        Partition leader = rig.start();
        Partition stale = rig.start();
        leader.apply(LOG.subList(0, 80));
        Map<String, List<?>> atEighty = ViewsDump.of(rig.views);

        stale.apply(LOG.subList(0, 50));
        assertThat(ViewsDump.of(rig.views)).isEqualTo(atEighty);

        stale.apply(LOG.subList(50, 100));
        leader.apply(LOG.subList(80, 120));
        assertThat(rig.views.offset(0).map(ViewOffset::records)).contains(120L);
    }

    @Test
    void viewsThatOtherUpdatesLedToHaltThePartition() {
        Partition partition = rig.start();
        partition.apply(LOG.subList(0, 50));
        ViewOffset ours = rig.views.offset(0).orElseThrow();
        rig.views.commit(
                0, ours, new ViewOffset(ours.format(), ours.records(), ours.updates(), ours.hash() + 1), List.of());

        assertThatThrownBy(() -> partition.apply(LOG.subList(50, 60)))
                .isInstanceOf(HaltedException.class)
                .hasMessageContainingAll("hash=" + ours.hash(), "hash=" + (ours.hash() + 1));
        partition.close();
        assertThat(rig.snapshots.list(0)).isEmpty();
    }

    @Test
    void malformedBytesAreRefusedAndThePartitionGoesOn() {
        Partition partition = rig.start();
        partition.apply(LOG.subList(0, 2));
        long next = rig.published.size() + 1L;
        partition.apply(List.of(entry(3, "\0ÿ{"), LOG.get(3)));

        assertThat(rig.published.get(next)).contains("Refused", "script/3");
        assertThat(partition.offset()).contains(LOG.get(3).offset());
    }

    @Test
    void aRecordOfALaterFormatHaltsThePartitionForGood() {
        Partition partition = rig.start();
        partition.apply(LOG.subList(0, 2));

        assertThatThrownBy(() -> partition.apply(List.of(entry(3, "{\"format\":99}"))))
                .isInstanceOf(HaltedException.class)
                .hasMessageContainingAll("script/3", "version 99");
        assertThatThrownBy(() -> partition.apply(LOG.subList(3, 4))).isInstanceOf(HaltedException.class);
    }

    @Test
    void withNoSnapshotTheLogMustStartAtItsFirstRecord() {
        assertThatThrownBy(() -> rig.start().apply(LOG.subList(2, 10)))
                .isInstanceOf(HaltedException.class)
                .hasMessageContainingAll("first record", "OpenAccount");
    }

    @Test
    void aSnapshotDamagedInAnyByteIsPassedOverForAnOlderOne() throws IOException {
        snapshotAt(40);
        snapshotAt(80);
        Path newest = rig.snapshotFile(80);
        byte[] sound = Files.readAllBytes(newest);

        // The first ten bytes are gzip's own heading, of which some say nothing.
        for (int at = 10; at < sound.length; at += sound.length / 40) {
            byte[] flipped = sound.clone();
            flipped[at] ^= 0x10;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, at))) {
                Files.write(newest, damaged);
                assertThat(rig.start().offset())
                        .as("damage at byte %d", at)
                        .contains(LOG.get(39).offset());
            }
        }
    }

    @Test
    void damagedSnapshotsDoNotCountAmongThoseKept() throws IOException {
        snapshotAt(20);
        snapshotAt(40);
        snapshotAt(60);
        Files.writeString(rig.snapshotFile(60), "");
        snapshotAt(80);

        assertThat(rig.snapshots.list(0)).containsExactly(80L, 60L, 40L, 20L);
    }

    @Test
    void anEmptyLogAndOnlyDamagedSnapshotsAreNotTakenForANewExchange() throws IOException {
        snapshotAt(20);
        Files.writeString(rig.snapshotFile(20), "");

        assertThatThrownBy(() -> rig.start().attend())
                .isInstanceOf(HaltedException.class)
                .hasMessageContaining("every snapshot is damaged");
    }

    @Test
    void aSnapshotOfALaterFormatIsNotMistakenForADamagedOne() {
        rig.snapshots.write(0, 5, out -> {
            try (OutputStream gzip = new GZIPOutputStream(out)) {
                gzip.write(Updates.laterFormat());
            }
        });

        assertThatThrownBy(rig::start).isInstanceOf(HaltedException.class).hasMessageContaining("version 3");
    }

    private void snapshotAt(int records) {
        try (Partition partition = rig.start()) {
            partition.apply(LOG.subList(0, records));
        }
    }

    private List<Command> logged() throws CommandCodec.Malformed {
        List<Command> commands = new ArrayList<>();
        for (LogEntry entry : rig.database.commands().read(0, 1, 1000)) {
            commands.add(CommandCodec.decode(entry.bytes()).command());
        }
        return commands;
    }

    private static LogEntry entry(int sequence, String text) {
        return new LogEntry(
                new LogOffset("script", "" + sequence), Script.START, text.getBytes(StandardCharsets.UTF_8));
    }
}
