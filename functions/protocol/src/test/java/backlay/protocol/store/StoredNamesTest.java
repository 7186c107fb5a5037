package backlay.protocol.store;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredNamesTest {
    @Test
    void renamedRecordsAndComponentsKeepTheirStoredNames() {
        Command envelope = new Command.Envelope(
                1,
                2,
                3,
                List.of(new PartitionMessage.FundsRequest(4, "ann", 5), new PartitionMessage.FundsReturn("ann", 6)));
        String stored = """
                {"type":"Mail","from":1,"first":2,"acknowledged":3,"letters":[\
                {"type":"Claim","ticket":4,"account":"ann","cents":5},\
                {"type":"Remittance","account":"ann","cents":6}]}""";

        assertThat(StoredJson.text(envelope)).isEqualTo(stored);
        assertThat(StoredJson.read(stored, Command.class)).isEqualTo(envelope);
    }
}
