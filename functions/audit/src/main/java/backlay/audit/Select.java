package backlay.audit;

import backlay.audit.AuditSchema.Column;
import backlay.audit.AuditSchema.View;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds a view a column at a time, so that its SQL and its declared types cannot disagree. Its rows are those of a
 * raw table called {@code r}. Duplicates give the same columns, so {@code DISTINCT} is all that it takes to drop them.
 */
final class Select {
    static final String TEXT = "varchar";
    static final String INTEGER = "integer";
    static final String BIGINT = "bigint";
    static final String BOOLEAN = "boolean";
    static final String TIMESTAMP = "timestamp(3)";

    private final String name;
    private final String description;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> expressions = new ArrayList<>();

    /** Starts with the columns that every table has. */
    Select(String name, String description, String sequence) {
        this.name = name;
        this.description = description;
        column("day", "date", time("r.logged_millis"));
        column("logged_at", TIMESTAMP, time("r.logged_millis"));
        column("partition_id", INTEGER, "r.partition_id");
        column("sequence", BIGINT, sequence);
    }

    Select column(String column, String type, String expression) {
        columns.add(new Column(column, type));
        expressions.add("CAST(%s AS %s) AS %s".formatted(expression, type, column));
        return this;
    }

    Select text(String column, String expression) {
        return column(column, TEXT, expression);
    }

    /** Text columns that the raw table has under the same names. */
    Select copy(String... names) {
        for (String column : names) {
            text(column, "r." + column);
        }
        return this;
    }

    Select cents(String column, String count) {
        return decimal(column, count, "0.01");
    }

    Select millionths(String column, String count) {
        return decimal(column, count, "0.000001");
    }

    /** A count of units. DuckDB divides decimals as doubles, and Athena may take a bare 0.01 for one. */
    Select decimal(String column, String count, String unit) {
        int scale = new BigDecimal(unit).scale();
        return column(
                column,
                "decimal(19,%d)".formatted(scale),
                "CAST(%s AS decimal(19,0)) * CAST('%s' AS decimal(7,%d))".formatted(count, unit, scale));
    }

    View from(String source) {
        String sql = "SELECT DISTINCT\n  %s\nFROM %s".formatted(String.join(",\n  ", expressions), source.strip());
        return new View(name, description, List.copyOf(columns), sql);
    }

    /**
     * Epoch milliseconds as a time in UTC, whatever the session's zone. The days are added first, because Trino's
     * {@code date_add} overflows past 32 bits.
     */
    static String time(String millis) {
        String whole = "CAST(%s AS bigint)".formatted(millis);
        String sinceMidnight = whole + " % 86400000";
        String days = "CAST((%s - %s) / 86400000 AS bigint)".formatted(whole, sinceMidnight);
        return "date_add('millisecond', %s, date_add('day', %s, TIMESTAMP '1970-01-01 00:00:00.000'))"
                .formatted(sinceMidnight, days);
    }
}
