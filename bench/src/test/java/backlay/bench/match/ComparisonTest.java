package backlay.bench.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.bench.flow.Flow;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComparisonTest {
    private static final Flow FLOW = Generator.generate(new Mix(3, 20, 200, 100, 20, 5, 13), 5_000);
    private static final Tape.Outcome OUTCOME = Implementation.OUR_BOOK.play(FLOW);

    private final Comparison comparison = new Comparison(Implementation.OUR_BOOK, Implementation.DIRECT_BOOK);

    @Test
    void aGeneratedFlowTradesAndKeepsItsSize() {
        assertThat(OUTCOME.trades()).isGreaterThan(200);
        assertThat(OUTCOME.resting()).isBetween(150L, 250L);
    }

    /** The pipeline needs a JVM with options of its own. */
    @ParameterizedTest
    @EnumSource(names = {"DIRECT_BOOK", "PARITY_BOOK", "OUR_ENGINE"})
    void eachContenderMakesTheSameTrades(Implementation implementation) {
        assertThat(implementation.play(FLOW)).isEqualTo(OUTCOME);
    }

    @Test
    void theRatioIsTheMedianOfTheRounds() {
        comparison.add(List.of(new Comparison.Trial(10, OUTCOME), new Comparison.Trial(10, OUTCOME)));
        comparison.add(List.of(new Comparison.Trial(90, OUTCOME), new Comparison.Trial(30, OUTCOME)));
        comparison.add(List.of(new Comparison.Trial(30, OUTCOME), new Comparison.Trial(20, OUTCOME)));
        ObjectNode line = JsonNodeFactory.instance.objectNode();

        comparison.report(line);

        assertThat(line.toString()).startsWith("{\"ours\":30,\"peer\":20,\"ratio\":1.5,");
    }

    @Test
    void aPeerThatTradesDifferentlyFailsTheRace() {
        Tape.Outcome reordered = new Tape.Outcome(
                OUTCOME.trades(), OUTCOME.volume(), OUTCOME.notional(), OUTCOME.resting(), OUTCOME.digest() + 1);

        assertThatThrownBy(() ->
                        comparison.add(List.of(new Comparison.Trial(1, OUTCOME), new Comparison.Trial(1, reordered))))
                .hasMessageContaining("the results differ")
                .hasMessageContaining("DIRECT_BOOK");
    }
}
