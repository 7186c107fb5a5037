package backlay.engine.id;

import java.util.Optional;

public record MarketId(int partition, long number) implements SerialId {
    public static Optional<MarketId> parse(String text) {
        return SerialIds.parse('m', text, MarketId::new);
    }

    @Override
    public String toString() {
        return SerialIds.format('m', this);
    }
}
