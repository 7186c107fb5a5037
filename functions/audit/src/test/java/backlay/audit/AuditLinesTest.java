package backlay.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.command.Code;
import backlay.engine.id.MarketId;
import backlay.engine.update.Update;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogOffset;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditLinesTest {
    private static final LogOffset OFFSET =
            new LogOffset("shard-1", "49590338271490256608559692538361571095921575989136588898");

    @Test
    void anyBytesComeBackAsTheyWentIn() {
        Random random = new Random(5);
        List<byte[]> records =
                new ArrayList<>(List.of("line\nbreak \" \0 ş 🏈".getBytes(UTF_8), "{\"format\":99}".getBytes(UTF_8)));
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
            assertThat(AuditLines.readCommand(line))
                    .usingRecursiveComparison()
                    .isEqualTo(new AuditLines.LoggedCommand(3, entry));
        }
    }

    @Test
    void anUpdatesSubjectsAreLiftedOutOfItsFieldsAndNeverOutOfItsText() throws IOException {
        Update refusal = new Update.Refused(Code.INVALID_REQUEST, "\",\"account\":\"x\",\"request\":\"y");
        Update closed = new Update.PositionClosed("ann", new MarketId(0, 7));

        assertThat(columns(new UpdateRecord(0, 1, 2, null, refusal))).containsExactly("", "Refused", "", "");
        assertThat(columns(new UpdateRecord(0, 1, 2, "ab12", closed)))
                .containsExactly("ab12", "PositionClosed", "ann", "m0-7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "[]", "{}", "{\"body\":", "{\"body\":{}}", "{\"body\":\"\"} {}", "{\"body_base64\":\"!\"}"})
    void aDamagedLineIsRefused(String line) {
        assertThatThrownBy(() -> AuditLines.readUpdate(line.getBytes(UTF_8))).isInstanceOf(StoreException.class);
    }

    private static List<String> columns(UpdateRecord record) throws IOException {
        byte[] line = AuditLines.update(record);
        assertThat(AuditLines.decodeUpdate(AuditLines.readUpdate(line))).isEqualTo(record);
        JsonNode json = StoredJson.MAPPER.readTree(line);
        return Stream.of("request_id", "type", "account", "market")
                .map(name -> json.path(name).asText())
                .toList();
    }
}
