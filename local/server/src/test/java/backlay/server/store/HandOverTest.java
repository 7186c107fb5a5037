package backlay.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.log.EncodedCommand;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.Script;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the matcher gets from the committer is what the log has. */
class HandOverTest {
    private static final Request REQUEST = new Request("k1", new Request.Token(1, 2), 3, true, 5);

    private Database database;
    private SqliteCommandLog log;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = Database.open(folder.resolve("test.db"), InstantSource.system());
        log = database.commands();
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void everyKindOfCommandReachesTheMatcherAsItsStoredBytesDecode() throws Exception {
        List<CommandRecord> sent = new ArrayList<>();
        for (LogEntry entry : Script.of(1, 3_000)) {
            if (entry.bytes()[0] == '{') {
                sent.add(entry.record());
            }
        }
        sent.add(new CommandRecord(0, REQUEST, new Command.Heartbeat("a", "\"\\\n\u2028é🏈\ud83d", 5)));
        List<LogEntry> followed = new ArrayList<>();
        for (int from = 0; from < sent.size(); from += 100) {
            sent.subList(from, Math.min(sent.size(), from + 100)).stream()
                    .map(record -> log.append(new EncodedCommand(record)))
                    .toList()
                    .forEach(CompletableFuture::join);
            followed.addAll(log.follow(0, from + 1, 100));
        }

        assertThat(followed).hasSameSizeAs(sent);
        for (int index = 0; index < sent.size(); index++) {
            LogEntry stored = log.read(0, index + 1, 1).get(0);
            LogEntry handed = followed.get(index);
            assertThat(handed.offset()).isEqualTo(stored.offset());
            assertThat(handed.arrivedAt()).isEqualTo(stored.arrivedAt());
            assertThat(handed.bytes()).isEqualTo(stored.bytes());
            assertThat(handed.record()).isEqualTo(stored.record());
        }
        assertThat(followed)
                .filteredOn(entry -> entry.decoded() != null)
                .<Class<?>>map(entry -> entry.decoded().command().getClass())
                .hasSameElementsAs(List.of(Command.ByBettor.class.getPermittedSubclasses()));
    }

    @Test
    void aBettorsCommandWithNoRequestIsStillMalformed() {
        log.append(new EncodedCommand(new CommandRecord(0, null, new Command.Heartbeat("a", null, 5))))
                .join();

        assertThatThrownBy(log.follow(0, 1, 1).get(0)::record).isInstanceOf(CommandCodec.Malformed.class);
    }

    @Test
    void theRecordsOfAFailedCommitAreNotHandedOverAndUseUpNoNumbers() {
        Semaphore entered = new Semaphore(0);
        Semaphore released = new Semaphore(0);
        log.append(0, new byte[] {1}).join();
        var unused = database.writes().submit(sql -> {
            entered.release();
            released.acquireUninterruptibly();
        });
        entered.acquireUninterruptibly();
        CompletableFuture<Void> lost = log.append(0, new byte[] {2});
        unused = database.writes().submit(sql -> {
            throw new SQLException("the disk is away");
        });
        released.release();
        assertThatThrownBy(lost::join).hasMessageContaining("the disk is away");
        log.append(0, new byte[] {3}).join();

        assertThat(log.follow(0, 1, 10))
                .extracting(entry -> entry.offset().sequence() + ":" + entry.bytes()[0])
                .containsExactly("1:1", "2:3");
        assertThat(log.follow(0, 3, 10)).isEmpty();
    }

    @Test
    void aMatcherThatLagsOrRunsAheadGetsEachRecordOnceAndInOrder() {
        Random random = new Random(1);
        RecentCommands recent = new RecentCommands(5_000);
        int[] committed = new int[2];
        int[] handedOver = new int[2];
        int[] applied = new int[2];
        int fromMemory = 0;
        int fromLog = 0;
        for (int step = 0; step < 20_000; step++) {
            int partition = random.nextInt(2);
            int choice = random.nextInt(100);
            if (choice == 0) {
                recent.clear();
                handedOver = committed.clone();
            } else if (choice < 30) {
                committed[partition] += random.nextInt(8);
            } else if (choice < 60) {
                while (handedOver[partition] < committed[partition]) {
                    int sequence = ++handedOver[partition];
                    recent.add(
                            partition,
                            sequence,
                            new LogEntry(SqliteCommandLog.offset(sequence), partition, new byte[20]));
                }
            } else {
                int limit = 1 + random.nextInt(12);
                Optional<List<LogEntry>> taken = recent.take(partition, applied[partition] + 1, limit);
                if (taken.isEmpty()) {
                    applied[partition] = Math.min(committed[partition], applied[partition] + limit);
                    fromLog++;
                    continue;
                }
                for (LogEntry entry : taken.get()) {
                    assertThat(entry.offset()).isEqualTo(SqliteCommandLog.offset(++applied[partition]));
                    assertThat(entry.arrivedAt()).isEqualTo(partition);
                    fromMemory++;
                }
                assertThat(taken.get().size() == limit || applied[partition] >= handedOver[partition])
                        .as("a short batch means that it has caught up")
                        .isTrue();
            }
        }
        assertThat(List.of(fromMemory, fromLog)).allMatch(count -> count > 500);
    }
}
