package backlay.protocol.format1;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.id.OrderId;
import backlay.engine.market.Selection;
import backlay.engine.odds.Odds;
import backlay.engine.odds.OddsPool;
import backlay.engine.odds.Side;
import backlay.engine.order.CancelReason;
import backlay.engine.order.Conditions;
import backlay.engine.order.Delay;
import backlay.engine.order.Fills;
import backlay.engine.order.OrderState;
import backlay.engine.order.OrderStatus;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.OrderType;
import backlay.engine.order.TimeInForce;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the orders of one snapshot. Each is a list of its values, its terms' among them. A selection is written out the
 * first time, and after that as its number among the different ones, from 0.
 */
final class SnapshotOrders extends SimpleModule {
    private final List<Selection> selections = new ArrayList<>();

    /** Asking the context for one costs more than reading the value. */
    private final Map<Class<?>, JsonDeserializer<Object>> readers = new HashMap<>();

    /** The engine keeps these orders as they are, so those of one account or at the same odds share one object. */
    private final Map<String, String> accounts = new HashMap<>();

    private final OddsPool oddsPool = new OddsPool();

    SnapshotOrders() {
        addDeserializer(OrderState.class, new JsonDeserializer<>() {
            @Override
            public OrderState deserialize(JsonParser json, DeserializationContext context) throws IOException {
                return new Row(json, context).order();
            }
        });
    }

    /** The values of one list, in turn. */
    private final class Row {
        private final JsonParser json;
        private final DeserializationContext context;

        Row(JsonParser json, DeserializationContext context) {
            this.json = json;
            this.context = context;
        }

        OrderState order() throws IOException {
            expect(json.isExpectedStartArrayToken());
            OrderState order = new OrderState(
                    next(OrderId.class),
                    accounts.computeIfAbsent(next(String.class), first -> first),
                    nextSelection(),
                    new OrderTerms(
                                    next(Side.class),
                                    nextLong(),
                                    nextOrNull(Odds.class),
                                    next(OrderType.class),
                                    next(TimeInForce.class),
                                    nextOrNull(String.class),
                                    nextOrNull(String.class),
                                    nextOrNull(Conditions.class))
                            .sharing(oddsPool),
                    nextLong(),
                    nextLong(),
                    next(OrderStatus.class),
                    nextOrNull(CancelReason.class),
                    nextLong(),
                    requireNonNullElse(nextOrNull(Fills.class), Fills.NONE),
                    nextOrNull(Delay.class));
            expect(json.nextToken() == JsonToken.END_ARRAY);
            return order;
        }

        private Selection nextSelection() throws IOException {
            if (json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
                int number = json.getIntValue();
                expect(number >= 0 && number < selections.size());
                return selections.get(number);
            }
            selections.add(current(Selection.class));
            return selections.get(selections.size() - 1);
        }

        private long nextLong() throws IOException {
            expect(json.nextToken() == JsonToken.VALUE_NUMBER_INT);
            return json.getLongValue();
        }

        private <T> T next(Class<T> type) throws IOException {
            json.nextToken();
            return current(type);
        }

        private <T> @Nullable T nextOrNull(Class<T> type) throws IOException {
            return json.nextToken() == JsonToken.VALUE_NULL ? null : current(type);
        }

        private <T> T current(Class<T> type) throws IOException {
            expect(!json.hasToken(JsonToken.VALUE_NULL));
            JsonDeserializer<Object> reader = readers.get(type);
            if (reader == null) {
                reader = context.findRootValueDeserializer(context.constructType(type));
                readers.put(type, reader);
            }
            return requireNonNull(type.cast(reader.deserialize(json, context)));
        }

        private void expect(boolean asWritten) throws IOException {
            if (!asWritten) {
                throw new IOException("an order does not have the values that it should");
            }
        }
    }
}
