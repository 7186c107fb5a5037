package backlay.engine.id;

import java.util.Optional;

public record AlertId(int partition, long number) implements SerialId {
    public static Optional<AlertId> parse(String text) {
        return SerialIds.parse('a', text, AlertId::new);
    }

    @Override
    public String toString() {
        return SerialIds.format('a', this);
    }
}
