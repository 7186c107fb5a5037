package backlay.server.store;

import backlay.protocol.store.NotStoredException;
import backlay.protocol.store.StoreException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Words a database's failures, and tells damage, which lasts, from trouble that may pass, such as a full disk. */
final class DatabaseFailures {
    private final Path file;
    private final List<Consumer<Throwable>> listeners = new CopyOnWriteArrayList<>();

    DatabaseFailures(Path file) {
        this.file = file;
    }

    void onLasting(Consumer<Throwable> listener) {
        listeners.add(listener);
    }

    /** Tells the listeners of a failure that will not pass. */
    void lasting(Throwable failure) {
        listeners.forEach(listener -> listener.accept(failure));
    }

    /** Explains a failure to {@code verb} the file. */
    StoreException of(String verb, Exception cause) {
        if (isDamage(cause)) {
            return damaged(reason(cause));
        }
        return new StoreException("cannot %s %s: %s".formatted(verb, file, reason(cause)), cause);
    }

    /** Explains a failed commit. One that could not write its pages has stored nothing; one that could not sync them may have. */
    StoreException ofCommit(Exception cause) {
        StoreException failure = of("write to", cause);
        SQLiteErrorCode code = cause instanceof SQLiteException sql ? sql.getResultCode() : null;
        if (code == SQLiteErrorCode.SQLITE_FULL) {
            return new NotStoredException(Database.DISK_FULL, failure);
        }
        return code == SQLiteErrorCode.SQLITE_IOERR_WRITE
                ? new NotStoredException(Database.DISK_FAILING, failure)
                : failure;
    }

    StoreException damaged(String how) {
        if (BackupMark.isUnfinished(file)) {
            return new StoreException(
                    file
                            + " is from a backup or a rebuild that was never finished: if nothing is at work on its folder, delete that, and run the command again");
        }
        String remedy = file.endsWith(DataFiles.HISTORY)
                ? "move it aside and run backlay rebuild --history, or restore the data folder from a backup"
                : "restore the data folder from a backup, or give backlay rebuild only its audit/ as --data";
        StoreException failure = new StoreException("%s is damaged (%s): %s".formatted(file, how, remedy));
        lasting(failure);
        return failure;
    }

    StoreException closed() {
        return new StoreException(file + " is closed");
    }

    static boolean isDamage(Exception failure) {
        int code = failure instanceof SQLException sql ? sql.getErrorCode() : 0;
        return code == SQLiteErrorCode.SQLITE_CORRUPT.code || code == SQLiteErrorCode.SQLITE_NOTADB.code;
    }

    /** The driver writes "[CODE] its own words (SQLite's words)", and SQLite's say the most. */
    private static String reason(Exception cause) {
        return String.valueOf(cause.getMessage()).replaceFirst("^\\[SQLITE_\\w+].*? \\((.*)\\)$", "$1");
    }
}
