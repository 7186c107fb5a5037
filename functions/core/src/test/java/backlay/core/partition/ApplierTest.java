package backlay.core.partition;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.protocol.log.Snapshot;
import backlay.protocol.store.StoredJson;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApplierTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "account":"a","hasBets" | "account":"nobody","hasBets"
            "houseCents":0          | "houseCents":1
            "quotes":[              | "quotes":[{},
            """)
    void aSnapshotThatContradictsItselfHaltsThePartitionAndIsNamed(String right, String wrong) {
        String sound = StoredJson.text(SnapshotBytes.of(13));
        Snapshot snapshot = StoredJson.read(sound.replace(right, wrong), Snapshot.class);

        assertThatThrownBy(() -> Applier.from(0, snapshot))
                .isInstanceOf(HaltedException.class)
                .hasMessageContaining("the snapshot at record 13 contradicts itself");
    }
}
