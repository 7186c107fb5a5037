package backlay.server.audit;

import static java.util.Objects.requireNonNullElse;

import backlay.server.store.ScratchFolder;
import backlay.server.terminal.CommandFailure;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import org.duckdb.DuckDBDriver;

/** A DuckDB in memory, which spills to a temporary folder, streams its results and downloads nothing. */
public record Duck(ScratchFolder spill, Connection connection) implements AutoCloseable {
    private static final long MIN_MEMORY_MIB = 512;

    /** Each thread has buffers of its own, so many threads in little memory would run out of it. */
    private static final long MIB_FOR_A_THREAD = 256;

    /** Takes as much memory as Java's heap may, so that one option sets both. */
    public static Duck open() {
        Runtime machine = Runtime.getRuntime();
        long memoryMib = Math.max(MIN_MEMORY_MIB, machine.maxMemory() >> 20);
        ScratchFolder spill = ScratchFolder.create().deletedAtExit();
        Properties settings = new Properties();
        settings.setProperty("memory_limit", memoryMib + "MiB");
        settings.setProperty("threads", "" + Math.min(machine.availableProcessors(), memoryMib / MIB_FOR_A_THREAD));
        settings.setProperty("temp_directory", spill.path().toString());
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        settings.setProperty("jdbc_stream_results", "true");
        try {
            return new Duck(spill, new DuckDBDriver().connect("jdbc:duckdb:", settings));
        } catch (SQLException | LinkageError e) {
            spill.close();
            throw new CommandFailure(
                    "cannot start DuckDB (%s): it needs a system that it has a library for, and a temporary folder that can be run from"
                            .formatted(requireNonNullElse(e.getCause(), e).getMessage()),
                    e);
        }
    }

    /** Text as an SQL literal. */
    public static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Files as the list that DuckDB's readers take. */
    public static String fileList(List<Path> files) {
        return files.stream().map(file -> literal(pattern(file))).collect(Collectors.joining(", ", "[", "]"));
    }

    /** The pattern that matches this file alone, even with a wildcard in a folder's name. */
    public static String pattern(Path file) {
        return file.toString().replaceAll("[*?\\[]", "[$0]");
    }

    /** Runs a statement whose result is of no interest. */
    public void run(String statement) throws SQLException {
        try (Statement once = connection.createStatement()) {
            once.execute(statement);
        }
    }

    @Override
    public void close() throws SQLException {
        try (spill) {
            connection.close();
        }
    }
}
