package backlay.protocol.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.command.Answer;
import backlay.engine.id.MarketId;
import backlay.engine.market.LastTraded;
import backlay.engine.odds.Odds;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredSchemaTest {
    private static final StoredSchema SCHEMA = StoredSchema.PROTOCOL.with(StoredSchemaTest.class, "test.avsc");

    record Before(long first, long second, MarketId market) {}

    record Renamed(MarketId market, long other, long one) {}

    record Grown(long first, long added) {}

    record Loosened(@Nullable Long first) {}

    record Retyped(String first) {}

    @Test
    void everyTypeAgreesWithItsClass() {
        List<String> classes = StoredSchema.PROTOCOL.types().stream()
                .flatMap(type -> StoredSchema.classNameOf(type).stream())
                .toList();

        assertThat(classes).doesNotHaveDuplicates().hasSizeGreaterThan(200);
        assertThat(classes).allSatisfy(name -> StoredSchema.PROTOCOL.codec(Class.forName(name)));
    }

    @Test
    void aRecordCanBeRenamedAndReorderedAndKeepItsBytes() {
        byte[] stored = SCHEMA.codec(Before.class).bytes(new Before(1, 2, new MarketId(0, 3)));

        assertThat(stored).containsExactly(2, 4, 0, 6);
        assertThat(SCHEMA.codec(Renamed.class).read(stored)).isEqualTo(new Renamed(new MarketId(0, 3), 2, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Grown    | test.Grown lacks [added]
            Loosened | whether first may be null
            Retyped  | a LONG where the class has class java.lang.String
            """)
    void aClassThatHasChangedWithoutItsSchemaIsRefused(String name, String message) {
        assertThatThrownBy(() -> SCHEMA.codec(Class.forName(getClass().getName() + "$" + name)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining(message);
    }

    @Test
    void sharedValuesReadBackAsOneObjectAndPastTheMostThatAreRemembered() throws IOException {
        Codec<LastTraded> codec = SCHEMA.codec(LastTraded.class);
        List<LastTraded> values = IntStream.range(0, 2 * AvroOutput.MAX_SHARED + 10)
                .mapToObj(index -> new LastTraded(index % 2 == 0 ? "often" : "once " + index, Odds.EVENS))
                .toList();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        AvroOutput out = AvroOutput.withNames(bytes);
        for (LastTraded value : values) {
            codec.write(value, out);
        }
        out.avro().flush();

        AvroInput in = AvroInput.of(bytes.toByteArray());
        List<LastTraded> read = new ArrayList<>();
        while (read.size() < values.size()) {
            read.add(codec.read(in));
        }

        assertThat(read).isEqualTo(values);
        assertThat(read.get(2).outcome()).isSameAs(read.get(0).outcome());
    }

    @Test
    void anyTextReadsBackEvenHalfASurrogatePair() {
        Codec<Answer> codec = SCHEMA.codec(Answer.class);
        for (String text : List.of("", "Atlético 東京 🏈", "🏈".substring(0, 1), "a" + "🏈".substring(1) + "é")) {
            Answer answer = new Answer.OfHeartbeat(text, null);
            assertThat(codec.read(codec.bytes(answer))).isEqualTo(answer);
        }
    }

    @Test
    void aValueThatIsCutShortGoesOnOrHasNoBottomIsRefused() {
        Codec<Answer> codec = SCHEMA.codec(Answer.class);
        Answer nested = new Answer.Skipped(1);
        for (int depth = 0; depth < 20; depth++) {
            nested = new Answer.OfBatch(List.of(nested), List.of(), List.of());
        }
        byte[] sound = codec.bytes(new Answer.OfHeartbeat("tag", 5L));

        for (byte[] damaged : List.of(
                codec.bytes(nested), Arrays.copyOf(sound, sound.length - 1), Arrays.copyOf(sound, sound.length + 1))) {
            assertThatThrownBy(() -> codec.read(damaged)).isInstanceOf(StoreException.class);
        }
    }
}
