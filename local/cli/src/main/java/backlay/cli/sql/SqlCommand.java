package backlay.cli.sql;

import backlay.audit.AuditSchema;
import backlay.audit.AuditSchema.SavedQuery;
import backlay.cli.common.Subcommand;
import backlay.server.audit.AcceptedGaps;
import backlay.server.audit.AuditFiles;
import backlay.server.audit.Duck;
import backlay.server.terminal.CommandFailure;
import backlay.server.terminal.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the answer to a query a row at a time. */
@Command(name = "sql", sortOptions = false, description = "Queries the audit, whether or not a server is running.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class SqlCommand extends Subcommand implements Runnable {
    private static final Pattern NAME = Pattern.compile("[a-z]+(-[a-z]+)+");
    private static final int ROWS_BETWEEN_FLUSHES = 1_000;
    private static final String CUT_SHORT = "the rows are cut short: standard output is closed or full";

    @Parameters(
            paramLabel = "QUERY",
            completionCandidates = SavedNames.class,
            description = "A SELECT, or the name of a saved query: ${COMPLETION-CANDIDATES}.")
    private String query;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            required = true,
            description = "A data folder, or a copy of the audit's bucket.")
    private Path data;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            converter = OutputFormat.Converter.class,
            description = "table (the default), csv or json.")
    private OutputFormat format = OutputFormat.TABLE;

    @Mixin
    private AcceptedGaps accepted;

    static final class SavedNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return AuditSchema.savedQueries().stream().map(SavedQuery::name).iterator();
        }
    }

    @Override
    public void run() {
        String sql = sql();
        try (AuditFiles files = AuditFiles.checked(data, accepted);
                Duck duck = Duck.open();
                Rows rows = Rows.of(sql, duck, files)) {
            print(rows);
        } catch (SQLException e) {
            throw new CommandFailure("the query failed: " + Terminal.harmless(Rows.reason(e)), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            out().flush();
        }
    }

    private String sql() {
        if (!NAME.matcher(query).matches()) {
            return query;
        }
        return AuditSchema.savedQuery(query)
                .orElseThrow(() -> new CommandFailure("there is no saved query called %s: choose from %s"
                        .formatted(query, String.join(", ", new SavedNames()))))
                .sql();
    }

    private void print(Rows rows) throws SQLException, IOException {
        Printer printer = format.printer(rows.columns(), out());
        for (long count = 1; rows.next(); count++) {
            printer.print(rows.values());
            if (count % ROWS_BETWEEN_FLUSHES == 0) {
                checkWritten(CUT_SHORT);
            }
        }
        printer.finish();
        checkWritten(CUT_SHORT);
    }
}
