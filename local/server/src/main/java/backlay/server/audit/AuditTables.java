package backlay.server.audit;

import backlay.audit.AuditSchema;
import backlay.audit.AuditSchema.RawTable;
import backlay.audit.AuditSchema.View;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;

/** Gives a DuckDB the tables of the {@link AuditSchema}. */
public final class AuditTables {
    /** The functions of Trino's that the schema uses, and that DuckDB has under other names or with other arguments. */
    private static final List<String> MACROS = List.of(
            "json_extract_scalar(document, path) AS json_extract_string(document, path)",
            "json_format(document) AS CAST(document AS varchar)",
            "array_join(items, separator) AS array_to_string(items, separator)",
            """
            date_add(start, span) AS start + span,
              (unit, n, start) AS start
                + CASE unit WHEN 'millisecond' THEN to_milliseconds(n) ELSE n * CAST('1 ' || unit AS interval) END""");

    private static final String FILES = """
            SELECT * EXCLUDE (filename), regexp_extract(filename, 'day=([^/]*)/[^/]*$', 1) AS %s
            FROM read_json(%s, columns = {%s}, format = 'newline_delimited', compression = 'gzip',
                filename = true, hive_partitioning = false)""";

    private AuditTables() {}

    /** Defines the tables over these files, which are read afresh by each query. */
    public static void define(Duck duck, AuditFiles files) throws SQLException {
        for (String macro : MACROS) {
            duck.run("CREATE MACRO " + macro);
        }
        for (RawTable table : AuditSchema.rawTables()) {
            List<Path> paths = files.of(table.stream());
            duck.run("CREATE VIEW %s AS %s"
                    .formatted(table.name(), paths.isEmpty() ? noRows(table) : rows(table, paths)));
        }
        for (View view : AuditSchema.views()) {
            duck.run("CREATE VIEW %s AS %s".formatted(view.name(), view.sql()));
        }
    }

    private static String rows(RawTable table, List<Path> files) {
        return FILES.formatted(AuditSchema.FOLDER_DAY, Duck.fileList(files), eachColumn(table, "'%s': '%s'"));
    }

    private static String noRows(RawTable table) {
        return "SELECT %s, '' AS %s WHERE false"
                .formatted(eachColumn(table, "CAST(NULL AS %2$s) AS %1$s"), AuditSchema.FOLDER_DAY);
    }

    private static String eachColumn(RawTable table, String ofNameAndType) {
        return table.columns().stream()
                .map(column -> ofNameAndType.formatted(column.name(), column.type()))
                .collect(Collectors.joining(", "));
    }
}
