package backlay.engine.id;

import java.util.Optional;

public record TradeId(int partition, long number) implements SerialId {
    public static Optional<TradeId> parse(String text) {
        return SerialIds.parse('t', text, TradeId::new);
    }

    @Override
    public String toString() {
        return SerialIds.format('t', this);
    }
}
