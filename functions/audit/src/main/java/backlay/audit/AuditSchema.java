package backlay.audit;

import backlay.core.build.JarFiles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one definition of the audit's tables and saved queries, in the SQL of Athena, which is Trino's. It keeps to what
 * DuckDB also runs, given a few macros.
 */
public final class AuditSchema {
    /** The raw tables' partition column: the text after {@code day=} in the name of a file's folder. */
    public static final String FOLDER_DAY = "day";

    /** A column, and its type as Trino writes it, such as {@code varchar} or {@code decimal(19,2)}. */
    public record Column(String name, String type) {}

    /** One stream's files as they are, duplicates included. The columns are the fields of its {@link AuditLines}. */
    public record RawTable(String name, AuditStream stream, List<Column> columns) {}

    /** A public table: a view whose {@code sql} gives exactly these columns, from the raw tables alone. */
    public record View(String name, String description, List<Column> columns, String sql) {}

    /** A question that analysts often ask of the public tables. */
    public record SavedQuery(String name, String description, String sql) {}

    private static final String COMMAND_COLUMNS = """
            partition_id integer, shard varchar, shard_sequence varchar, logged_millis bigint, request_id varchar,
            type varchar, account varchar, key_id varchar, body varchar, body_base64 varchar""";
    private static final String UPDATE_COLUMNS = """
            partition_id integer, sequence bigint, logged_millis bigint, request_id varchar,
            type varchar, account varchar, event varchar, market varchar, body varchar""";

    private static final List<String> SAVED_QUERIES = List.of(
            "volume-by-league-day",
            "pnl-by-account",
            "closing-line-value",
            "self-dealing",
            "bets-before-score-change",
            "reconcile-ledger",
            "audit-gaps",
            "operator-actions");

    private AuditSchema() {}

    public static List<RawTable> rawTables() {
        return List.of(rawTable(AuditStream.COMMANDS, COMMAND_COLUMNS), rawTable(AuditStream.UPDATES, UPDATE_COLUMNS));
    }

    public static List<View> views() {
        return PublicTables.all();
    }

    public static List<SavedQuery> savedQueries() {
        return SAVED_QUERIES.stream().map(AuditSchema::read).toList();
    }

    public static Optional<SavedQuery> savedQuery(String name) {
        return savedQueries().stream()
                .filter(query -> query.name().equals(name))
                .findFirst();
    }

    private static RawTable rawTable(AuditStream stream, String definitions) {
        List<Column> columns = Stream.of(definitions.split(",\\s"))
                .map(column -> column.split(" ", 2))
                .map(words -> new Column(words[0], words[1]))
                .toList();
        return new RawTable("raw_" + stream.folder(), stream, columns);
    }

    /** A saved query is a file of SQL beside this class, whose first line is a comment that describes it. */
    private static SavedQuery read(String name) {
        String sql = JarFiles.text("/backlay/audit/" + name + ".sql").strip();
        String description = sql.substring("--".length(), sql.indexOf('\n')).strip();
        return new SavedQuery(name, description, sql);
    }
}
