package backlay.engine.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class PriceQueueTest {
    /** One of a fixed set of entries, which come and go. Each stays at one key, shared with two others. */
    private static final class Numbered extends Entry<Numbered> {
        Numbered(int number) {
            super(number);
        }

        long price() {
            return number() / 3 - 5;
        }

        @Override
        public String toString() {
            return "#" + number() + " at " + price();
        }
    }

    @Property(seed = "1", tries = 200)
    void keepsTheOrderOfAStablySortedList(@ForAll @Size(max = 200) List<@IntRange(max = 119) Integer> toggles) {
        List<Numbered> entries =
                IntStream.rangeClosed(0, 119).mapToObj(Numbered::new).toList();
        PriceQueue<Numbered> queue = new PriceQueue<>();
        List<Numbered> sorted = new ArrayList<>();

        for (int number : toggles) {
            Numbered entry = entries.get(number);
            if (sorted.remove(entry)) {
                queue.remove(entry);
            } else {
                queue.add(entry, entry.price());
                sorted.add(entry);
                sorted.sort(Comparator.comparingLong(Numbered::price));
            }

            assertThat(entry.isResting()).isEqualTo(sorted.contains(entry));
            assertThat(walk(queue, queue::after)).isEqualTo(sorted);
            assertThat(queue.firstWithin(entry.price()))
                    .isSameAs(sorted.stream()
                            .filter(each -> each.price() <= entry.price())
                            .findFirst()
                            .orElse(null));
            assertThat(walk(queue, queue::afterLevelOf))
                    .isEqualTo(sorted.stream()
                            .map(Numbered::price)
                            .distinct()
                            .map(price -> sorted.stream()
                                    .filter(each -> each.price() == price)
                                    .findFirst()
                                    .orElseThrow())
                            .toList())
                    .map(Numbered::key)
                    .isEqualTo(sorted.stream().map(Numbered::price).distinct().toList());
            assertThat(Stream.iterate(queue.bestLevel(), Objects::nonNull, Level::worse))
                    .isEqualTo(sorted.stream()
                            .map(Numbered::price)
                            .distinct()
                            .map(queue::levelAt)
                            .toList());
        }
    }

    @Example
    void anEntryRestsOnlyOnce() {
        PriceQueue<Numbered> queue = new PriceQueue<>();
        Numbered entry = new Numbered(1);
        queue.add(entry, 1);

        assertThatThrownBy(() -> queue.add(entry, 2)).hasMessageContaining("resting already");
        assertThatThrownBy(() -> queue.remove(new Numbered(2))).hasMessageContaining("not resting");
        assertThat(walk(queue, queue::after)).containsExactly(entry);
    }

    private static List<Numbered> walk(PriceQueue<Numbered> queue, UnaryOperator<Numbered> next) {
        return Stream.iterate(queue.first(), Objects::nonNull, next).toList();
    }
}
