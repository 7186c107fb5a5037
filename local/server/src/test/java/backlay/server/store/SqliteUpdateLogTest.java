package backlay.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.protocol.log.UpdateLog;
import backlay.protocol.log.UpdateLogContract;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import backlay.protocol.store.StoreException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import net.jpountz.lz4.LZ4CompressorWithLength;
import net.jpountz.lz4.LZ4Factory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteUpdateLogTest extends UpdateLogContract {
    @TempDir
    Path folder;

    private Database database;

    @Override
    protected UpdateLog emptyLog() {
        database = Database.open(folder.resolve("test.db"), InstantSource.system());
        return database.updates();
    }

    @Override
    protected UpdateLog reopenedLog() {
        database.close();
        return emptyLog();
    }

    @Override
    protected List<UpdateRecord> updates(int partition) {
        return database.updates().read(partition, 0, Integer.MAX_VALUE);
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void eachUpdateIsStoredOnceAndReadFromAnyNumber() {
        SqliteUpdateLog log = database.updates();
        log.publish(batch(0, 1, 4));
        log.publish(batch(0, 2, 6));
        log.publish(batch(0, 7, 9));
        log.flush();

        assertThat(updates(0)).isEqualTo(Updates.of(batch(0, 1, 9)));
        assertThat(log.read(0, 2, 3)).isEqualTo(Updates.of(batch(0, 3, 6)));
        assertThat(log.read(0, 9, 3)).isEmpty();
    }

    @Test
    void aGapIsRefusedAsDamage() {
        List<Throwable> broken = new ArrayList<>();
        database.onBroken(broken::add);
        database.updates().publish(batch(0, 1, 2));

        assertThatThrownBy(() -> database.updates().publish(batch(0, 4, 5)))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("expected number 3, found 4")
                .isIn(broken);
    }

    @Test
    void namesAreStoredOnceAndAReaderWhoStartsLaterFindsThoseOfItsUpdate() {
        List<UpdateRecord> all = new ArrayList<>();
        for (String name : List.of("Owls", "Owls", "Snowy Owls", "Snowy Owls", "Owls", "Owls")) {
            all.add(position(all.size() + 1, name));
            database.updates().publish(Updates.batch(all.subList(all.size() - 1, all.size())));
        }
        SqliteUpdateLog log = (SqliteUpdateLog) reopenedLog();
        all.add(position(7, "Owls"));
        log.publish(Updates.batch(all.subList(6, 7)));
        log.flush();

        for (int after = 0; after < all.size(); after++) {
            assertThat(log.read(0, after, 10)).isEqualTo(all.subList(after, all.size()));
        }
        log.trimBefore(0, 4).join();
        assertThat(log.read(0, 3, 1)).containsExactly(all.get(3));
        database.writes()
                .submit(sql ->
                        assertThat(sql.number("SELECT count(*) FROM names")).isEqualTo(3))
                .join();
    }

    @Test
    void aFrameThatReleaseOneStoredHalfOfIsReadOnce() {
        List<UpdateRecord> frame = List.of(position(1, "Owls"), position(2, "Owls"), position(3, "Owls"));
        byte[] row = new LZ4CompressorWithLength(LZ4Factory.safeInstance().fastCompressor())
                .compress(Updates.asFormat1(frame.get(0)));
        database.writes()
                .submit(sql -> sql.update("INSERT INTO updates VALUES (0, 1, 1, ?)", (Object) row))
                .join();

        database.updates().publish(Updates.batch(frame));
        database.updates().flush();

        assertThat(updates(0)).isEqualTo(frame);
    }
}
