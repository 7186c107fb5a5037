package backlay.server.store;

import backlay.protocol.store.StoreException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Says that a folder is a backup which has not been served yet. It is a plain file, so any way of copying keeps it. */
public final class BackupMark {
    public static final String FILE = "BACKUP.txt";

    /** What a backup or a rebuild has in place of its {@code backlay.db} until it is whole. */
    public static final String UNFINISHED =
            "This folder was never finished. Delete it, and run the backup or the rebuild again.\n";

    private static final String TEXT = """
            This folder is a backup of a Backlay exchange. Keep this file with it.
            When the folder is first served, the exchange is paused, its unmatched orders are cancelled, and this file is removed.
            """;

    /** Where SQLite's header counts the changes to a file's size, and to its tables. */
    private static final int CHANGE_COUNTER = 24;

    private static final int SCHEMA_COOKIE = 40;
    private static final int HEADER_BYTES = 100;

    private BackupMark() {}

    /**
     * Marks a backup that release 1 took, which left no mark. Call it before the folder's lock file is made.
     *
     * <p>A missing lock file proves nothing, as people delete those. But a server makes its tables in two steps, and a
     * backup makes the whole file in one, so only a copy that has not grown since has 1 in both of the header's counts.
     */
    public static void putOnReleaseOnes(Path folder) throws IOException {
        Path logs = folder.resolve(Database.FILE);
        boolean served = Files.exists(folder.resolve("lock"))
                || Files.exists(folder.resolve(DataFiles.TOLD_ALERTS))
                || Path.of(logs + "-wal").toFile().length() > 0;
        if (served || isIn(folder) || logs.toFile().length() < HEADER_BYTES) {
            return;
        }
        try (InputStream in = Files.newInputStream(logs)) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
            if (header.getInt(CHANGE_COUNTER) == 1 && header.getInt(SCHEMA_COOKIE) == 1) {
                put(folder);
            }
        }
    }

    public static void put(Path folder) throws IOException {
        DurableFiles.write(folder.resolve(FILE), TEXT);
    }

    /** No database is so short. Reading the file to be sure would end this process's locks on it. */
    public static boolean isUnfinished(Path logs) {
        return logs.toFile().length() == UNFINISHED.length();
    }

    public static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(FILE));
    }

    /**
     * Removes the mark durably. Call it once every partition's log says that it was restored.
     *
     * @throws StoreException if the mark may still be there
     */
    public static void clear(Path folder) {
        DurableFiles.attempt("remove", folder.resolve(FILE), () -> {
            Files.deleteIfExists(folder.resolve(FILE));
            DurableFiles.sync(folder, StandardOpenOption.READ);
        });
    }
}
