package backlay.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 1, Pipeline.BATCH, 3 * Pipeline.BATCH + 1})
    void consumesEveryItemInOrder(int count) {
        List<Integer> items = IntStream.range(0, count).boxed().toList();
        List<Integer> consumed = new ArrayList<>();

        Pipeline.forEach(items.stream(), consumed::add);

        assertThat(consumed).isEqualTo(items);
    }

    @Test
    void throwsWhatTheOtherThreadThrewAndConsumesNoMore() {
        Error failure = new OutOfMemoryError();
        List<Integer> consumed = new ArrayList<>();

        assertThatThrownBy(() ->
                        Pipeline.forEach(IntStream.range(0, 3 * Pipeline.BATCH).boxed(), item -> {
                            consumed.add(item);
                            throw failure;
                        }))
                .isSameAs(failure);
        assertThat(consumed).containsExactly(0);
    }
}
