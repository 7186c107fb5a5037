package backlay.infra;

import static backlay.infra.Synthesis.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import backlay.audit.AuditSchema;
import backlay.audit.AuditStream;
import backlay.aws.fixture.TrinoServer;
import backlay.aws.kinesis.UpdatePacket;
import backlay.cli.Backlay;
import backlay.engine.update.Update;
import backlay.protocol.log.LogEntry;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The template's tables, views and saved queries on Trino, against {@code backlay sql} on the same files, of both formats. */
@EnabledIfSystemProperty(named = "trino", matches = "true", disabledReason = "too slow for CI: run with -Dtrino")
class AthenaIT {
    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    private static final PlayedLogs LOGS = new PlayedLogs();
    private static final Deque<AutoCloseable> OPEN = new ArrayDeque<>();

    @TempDir
    static Path bucket;

    private static Connection trino;
    private static long updates;

    @BeforeAll
    static void deliverAndDeploy(@TempDir Path folder) throws IOException, SQLException {
        TrinoServer server = TrinoServer.start(folder);
        OPEN.push(server);

        List<LogEntry> packets = new ArrayList<>(LOGS.packets());
        // Without the first deposit the ledger does not add up, which gives reconcile-ledger something to find.
        packets.remove(packets.stream().filter(AthenaIT::movesMoney).findFirst().orElseThrow());
        updates = packets.stream()
                .mapToLong(packet -> UpdatePacket.unpack(packet.bytes()).size())
                .sum();
        FirehoseFiles firehose = new FirehoseFiles(bucket);
        firehose.deliver(AuditStream.COMMANDS, LOGS.commands());
        // Release 1 wrote the first third, and a new matcher published the last half of those again.
        firehose.deliverAsReleased(packets.subList(0, packets.size() / 3));
        firehose.deliver(AuditStream.UPDATES, packets.subList(packets.size() / 6, packets.size()));

        trino = server.connect(GlueOnTrino.database(DEFAULTS.templates()));
        OPEN.push(trino);
        GlueOnTrino.create(DEFAULTS.templates(), bucket, server, trino);
        // Trino answers about a catalog some seconds before it has found a node that can read its files.
        await("a node for the catalog")
                .atMost(Duration.ofMinutes(1))
                .ignoreExceptionsMatching(
                        failure -> String.valueOf(failure.getMessage()).contains("No nodes available"))
                .until(() -> count("raw_commands") > 0);
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable each : OPEN) {
            each.close();
        }
    }

    @Test
    void theViewsHaveEachRecordOnceThoughTheFilesHaveSomeTwice() throws SQLException {
        assertThat(count("raw_commands")).isGreaterThan(LOGS.commands().size());
        assertThat(count("commands")).isEqualTo(LOGS.commands().size());
        assertThat(count("raw_updates")).isGreaterThan(updates);
        assertThat(count("updates")).isEqualTo(updates);
        assertThat(count("updates WHERE type = 'BetStruck'")).isEqualTo(count("fills"));
        assertThat(count("updates WHERE json_extract_scalar(data, '$.bet.selection.eventName') IS NOT NULL"))
                .as("the bets in format 1")
                .isStrictlyBetween(0L, count("fills"));
    }

    static Stream<String> tables() {
        return AuditSchema.views().stream().map(AuditSchema.View::name);
    }

    @ParameterizedTest
    @MethodSource("tables")
    void aTableHasTheSameRowsInBoth(String table) throws IOException, SQLException {
        String sql = "SELECT * FROM " + table;
        Rows rows = rowsOf(sql, sql);

        assertThat(rows.inTrino()).isNotEmpty().doesNotHaveDuplicates().hasSameSizeAs(rows.inDuckDb());
        assertThat(rows.inTrino().stream().sorted())
                .containsExactlyElementsOf(rows.inDuckDb().stream().sorted().toList());
    }

    static Stream<Named<Templates.Resource>> savedQueries() {
        return DEFAULTS.templates().all("Athena::NamedQuery").stream()
                .map(query -> Named.of(query.text("Name"), query));
    }

    @ParameterizedTest
    @MethodSource("savedQueries")
    void aSavedQueryFindsTheSameRowsInTheSameOrder(Templates.Resource query) throws IOException, SQLException {
        Rows rows = rowsOf(query.text("QueryString"), query.text("Name"));

        assertThat(rows.inTrino()).as(query.text("Name")).isNotEmpty().containsExactlyElementsOf(rows.inDuckDb());
    }

    private record Rows(List<String> inTrino, List<String> inDuckDb) {}

    private static Rows rowsOf(String forTrino, String forDuckDb) throws IOException, SQLException {
        try (Statement statement = trino.createStatement();
                ResultSet result = statement.executeQuery(forTrino)) {
            ResultSetMetaData columns = result.getMetaData();
            Map<String, Integer> types = new HashMap<>();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                types.put(columns.getColumnLabel(column), columns.getColumnType(column));
            }
            List<JsonNode> rows = new ArrayList<>();
            while (result.next()) {
                var row = JSON.createObjectNode();
                for (int column = 1; column <= columns.getColumnCount(); column++) {
                    row.put(columns.getColumnLabel(column), result.getString(column));
                }
                rows.add(row);
            }
            return new Rows(spelt(rows, types), spelt(backlaySql(forDuckDb), types));
        }
    }

    private static List<JsonNode> backlaySql(String query) throws IOException {
        StringWriter out = new StringWriter();
        int status = Backlay.commandLine()
                .setOut(new PrintWriter(out))
                .execute("sql", query, "--data=" + bucket, "--format=json", "--accept-gap=updates:0:1-999999");
        assertThat(status).as("backlay sql " + query).isZero();
        return JSON.readTree(out.toString()).valueStream().toList();
    }

    /** A line for each row. The two write times, decimals and JSON's escapes each in its own way. */
    private static List<String> spelt(List<JsonNode> rows, Map<String, Integer> types) {
        return rows.stream()
                .map(row -> row.propertyStream()
                        .map(cell -> cell.getKey() + "="
                                + spelt(cell.getValue(), types.getOrDefault(cell.getKey(), Types.OTHER)))
                        .toList()
                        .toString())
                .toList();
    }

    private static String spelt(JsonNode value, int type) {
        if (value.isNull()) {
            return "NULL";
        }
        String text = value.asText();
        return switch (type) {
            case Types.DECIMAL -> new BigDecimal(text).stripTrailingZeros().toPlainString();
            case Types.TIMESTAMP ->
                LocalDateTime.parse(text.replace(' ', 'T').replace("Z", "")).toString();
            default -> text.startsWith("{") ? Templates.parse(text).toString() : text;
        };
    }

    private static long count(String table) throws SQLException {
        try (Statement statement = trino.createStatement();
                ResultSet result = statement.executeQuery("SELECT count(*) FROM " + table)) {
            result.next();
            return result.getLong(1);
        }
    }

    private static boolean movesMoney(LogEntry packet) {
        return UpdatePacket.unpack(packet.bytes()).stream()
                .anyMatch(update -> update.update() instanceof Update.Transferred);
    }
}
