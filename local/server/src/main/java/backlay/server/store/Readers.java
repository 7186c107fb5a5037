package backlay.server.store;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A few connections for queries, opened as they are needed. A query sees every commit so far, and delays none. */
final class Readers implements AutoCloseable {
    /** Opens one more connection. */
    interface Opener {
        Sql open() throws SQLException;
    }

    interface Use<T> {
        T of(Sql sql) throws SQLException;
    }

    private final Opener opener;
    private final DatabaseFailures failures;
    private final int size;
    private final Semaphore free;
    private final Deque<Sql> idle = new ConcurrentLinkedDeque<>();
    private volatile boolean closed;

    Readers(Path file, DatabaseFailures failures, int size) {
        this(() -> Sql.open(file), failures, size);
    }

    Readers(Opener opener, DatabaseFailures failures, int size) {
        this.opener = opener;
        this.failures = failures;
        this.size = size;
        this.free = new Semaphore(size, true);
    }

    <T> List<T> query(String statement, Sql.RowReader<T> reader, @Nullable Object... values) {
        return queryUntil(row -> false, statement, reader, values);
    }

    <T> Optional<T> first(String statement, Sql.RowReader<T> reader, @Nullable Object... values) {
        return query(statement, reader, values).stream().findFirst();
    }

    /** As {@link Sql#queryUntil}. */
    <T> List<T> queryUntil(Predicate<T> enough, String statement, Sql.RowReader<T> reader, @Nullable Object... values) {
        return use("read", sql -> sql.queryUntil(enough, statement, reader, values));
    }

    /** Lends a connection. The verb is for the message of a failure. */
    <T> T use(String verb, Use<T> use) {
        free.acquireUninterruptibly();
        try {
            Sql sql = borrow();
            try {
                return use.of(sql);
            } finally {
                idle.push(sql);
            }
        } catch (SQLException e) {
            throw failures.of(verb, e);
        } finally {
            free.release();
        }
    }

    /** Waits for the queries that are running. */
    @Override
    public void close() {
        closed = true;
        free.acquireUninterruptibly(size);
        try {
            while (!idle.isEmpty()) {
                idle.pop().close();
            }
        } catch (SQLException e) {
            throw failures.of("close", e);
        } finally {
            free.release(size);
        }
    }

    private Sql borrow() throws SQLException {
        if (closed) {
            throw failures.closed();
        }
        Sql sql = idle.poll();
        return sql != null ? sql : opener.open();
    }
}
