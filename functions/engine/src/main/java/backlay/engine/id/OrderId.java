package backlay.engine.id;

import java.util.Optional;

public record OrderId(int partition, long number) implements SerialId {
    public static Optional<OrderId> parse(String text) {
        return SerialIds.parse('o', text, OrderId::new);
    }

    @Override
    public String toString() {
        return SerialIds.format('o', this);
    }
}
