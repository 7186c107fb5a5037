package backlay.server.audit;

import backlay.audit.AuditSchema;
import backlay.audit.AuditStream;
import backlay.audit.Gap;
import backlay.server.terminal.CommandFailure;
import backlay.server.terminal.Terminal;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Finds the gaps in a copy of the audit from its lines, by the saved query that does so on Athena. Firehose's names say
 * nothing of a file's records, and Kinesis's numbers have gaps of their own, so missing commands go by their updates'.
 */
final class ContentGaps {
    private ContentGaps() {}

    static void check(Path root, AuditFiles files, AcceptedGaps accepted) {
        List<Gap> gaps = new ArrayList<>();
        try (Duck duck = Duck.open();
                Statement query = duck.connection().createStatement()) {
            AuditTables.define(duck, files);
            // The driver loses the errors of a query that it streams.
            duck.run("CREATE TABLE found AS "
                    + AuditSchema.savedQuery("audit-gaps").orElseThrow().sql());
            try (ResultSet row = query.executeQuery("FROM found")) {
                while (row.next()) {
                    AuditStream stream = AuditStream.valueOf(row.getString(1).toUpperCase(Locale.ROOT));
                    gaps.add(new Gap(stream, row.getInt(2), row.getLong(3), row.getLong(4)));
                }
            }
        } catch (SQLException e) {
            throw new CommandFailure(
                    "cannot check the audit in %s for gaps: %s"
                            .formatted(root, Terminal.harmless(String.valueOf(e.getMessage()))),
                    e);
        }
        accepted.check(
                root,
                gaps,
                ContentGaps::words,
                "Copy the whole audit again, as the newest files may still have been on their way");
    }

    private static String words(Gap gap) {
        return gap.stream() == AuditStream.UPDATES
                ? gap.words()
                : "the commands that gave "
                        + new Gap(AuditStream.UPDATES, gap.partition(), gap.first(), gap.last()).words();
    }
}
