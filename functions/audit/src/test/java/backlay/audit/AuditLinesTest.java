package backlay.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.core.partition.Applier;
import backlay.engine.command.Code;
import backlay.engine.update.Update;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.UnknownFormatException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditLinesTest {
    private static final LogOffset OFFSET =
            new LogOffset("shard-1", "49590338271490256608559692538361571095921575989136588898");
    private static final Set<String> SUBJECTS = Set.of("account", "event", "market");
    private static final UpdateRecord AWKWARD = new UpdateRecord(
            0, 1, 2, null, new Update.Refused(Code.INVALID_REQUEST, "\",\"account\":\"x\" \\ \n \0 ş 🏈 \ud83c"));

    @Test
    void anyBytesComeBackAsTheyWentIn() {
        Random random = new Random(5);
        List<byte[]> records = new ArrayList<>(
                List.of("line\nbreak \" \0 ş 🏈".getBytes(UTF_8), "{\"format\":99}".getBytes(UTF_8), new byte[5_000]));
        Script.of(5, 300).forEach(entry -> records.add(entry.bytes()));
        for (int length = 0; length < 200; length++) {
            byte[] noise = new byte[length];
            random.nextBytes(noise);
            records.add(noise);
        }

        for (byte[] record : records) {
            LogEntry entry = new LogEntry(OFFSET, 1_234, record);
            byte[] line = AuditLines.command(3, entry);

            assertThat(line).doesNotContain('\n', '\r');
            assertThat(ParsedLine.of(line).partition()).isEqualTo(3);
            assertThat(ParsedLine.of(line).command()).usingRecursiveComparison().isEqualTo(entry);
        }
    }

    @Test
    void anUpdatesBodyIsItsStoredJsonWithoutNamesAndReadsBackToTheSameLine() throws IOException {
        Applier applier = Applier.fromStart(0);
        List<UpdateRecord> updates = new ArrayList<>(List.of(AWKWARD));
        Script.of(2, 800).forEach(entry -> updates.addAll(applier.apply(entry).updates()));

        for (UpdateRecord update : updates) {
            byte[] stored = StoredJson.bytes(update.update());
            JsonNode nameless = StoredJson.MAPPER.readTree(stored);
            nameless.findParents("marketName").forEach(named -> ((ObjectNode) named).remove(BodyWriter.NAMES));
            byte[] line = AuditLines.update(update);
            ParsedLine parsed = ParsedLine.of(line);

            assertThat(StoredJson.MAPPER.readTree(parsed.text("body")).get("update"))
                    .hasToString(nameless.toString());
            assertThat(subjectsOf(parsed)).isEqualTo(subjectsAsReleased(stored));
            assertThat(parsed.update().hash()).isEqualTo(update.hash());
            assertThat(AuditLines.update(parsed.update())).isEqualTo(line);
        }
    }

    @Test
    void aCommandHasTheAccountThatReleaseOneGaveIt() throws IOException {
        for (LogEntry entry : Script.of(2, 800)) {
            Map<String, String> columns =
                    ParsedLine.of(AuditLines.command(0, entry)).fields();
            if (columns.containsKey("type")) {
                assertThat(columns.get("account"))
                        .isEqualTo(subjectsAsReleased(entry.bytes()).get("account"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{}", "{\"body\":", "{\"body\":{}}", "{\"body\":\"\"} {}", "{\"a\":1,\"a\":1}"})
    void aDamagedLineIsRefused(String line) {
        assertThatThrownBy(() -> ParsedLine.of(line.getBytes(UTF_8)).update()).isInstanceOf(StoreException.class);
    }

    @Test
    void aBodyOfFormatOneThatAQueryWouldReadOtherwiseIsRefused() {
        String body = """
            {"format":1,"partition":0,"number":1,"at":2,\
            "update":{"type":"Refused","code":"INVALID_REQUEST","detail":"no"},"sequences":[]}""";
        assertThat(new ParsedLine(Map.of("body", body)).update().at()).isEqualTo(2);

        for (String changed : List.of(
                body.replace("\"code\"", "\"code\":\"NOT_FOUND\",\"code\""),
                body.replace("\"at\":2", "\"at\":2.9"),
                body + body)) {
            assertThatThrownBy(new ParsedLine(Map.of("body", changed))::update, changed)
                    .isInstanceOf(StoreException.class);
        }
    }

    @Test
    void aLaterVersionsLineIsKnownForOne() {
        String later = new String(AuditLines.update(AWKWARD), UTF_8).replace("format\\\":2", "format\\\":3");

        assertThatThrownBy(ParsedLine.of(later.getBytes(UTF_8))::update).isInstanceOf(UnknownFormatException.class);
    }

    private static Map<String, String> subjectsOf(ParsedLine line) {
        Map<String, String> columns = new HashMap<>(line.fields());
        columns.keySet().retainAll(SUBJECTS);
        return columns;
    }

    /** Release 1 took each from the field of that name, or from the id of the object of that name, before any list. */
    private static Map<String, String> subjectsAsReleased(byte[] record) throws IOException {
        Map<String, String> found = new HashMap<>();
        try (JsonParser json = StoredJson.MAPPER.createParser(record)) {
            for (JsonToken token = json.nextToken();
                    token != null && token != JsonToken.START_ARRAY;
                    token = json.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    String field = json.currentName();
                    found.put(
                            field.equals("id")
                                    ? json.getParsingContext().getParent().getCurrentName()
                                    : field,
                            json.getText());
                }
            }
        }
        found.keySet().retainAll(SUBJECTS);
        return found;
    }
}
