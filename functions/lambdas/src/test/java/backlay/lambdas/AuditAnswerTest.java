package backlay.lambdas;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.aws.deployment.Resources;
import backlay.aws.kinesis.UpdatePacket;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.AccountState;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.money.Rate;
import backlay.engine.order.Payout;
import backlay.engine.update.Update;
import backlay.protocol.codec.PacketWriter;
import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.events.KinesisAnalyticsInputPreprocessingResponse;
import com.amazonaws.services.lambda.runtime.events.KinesisFirehoseEvent;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How large the transform's answer is for the records that hold the most for their size. */
class AuditAnswerTest {
    private static final long LAMBDA_ANSWER_BYTES = 6_000_000;

    /** Firehose's buffer, and the record that takes a batch past it. */
    private static final long FIREHOSE_BATCH_BYTES = 210_000 + 270_000;

    private static final MarketId MARKET = new MarketId(0, 1);
    private static final String LONG_ID = "x".repeat(58);

    static Stream<Named<LongFunction<Update>>> updates() {
        return Stream.of(
                Named.of("a settlement of many accounts that made the same bet", AuditAnswerTest::settlement),
                Named.of("one account's orders, forgotten", n -> new Update.OrderForgotten(LONG_ID, new OrderId(0, n))),
                Named.of("the smallest update, again and again", n -> new Update.OutageEnded(0)));
    }

    @ParameterizedTest
    @MethodSource("updates")
    void aFullBatchOfSuchRecordsFitsInOneAnswer(LongFunction<Update> updates) {
        UpdateBatch batch = Updates.batch(LongStream.range(0, 20_000)
                .mapToObj(n -> new UpdateRecord(0, 1_000_000_000 + n, 1, null, updates.apply(n)))
                .toList());
        byte[] packed = UpdatePacket.pack(new PacketWriter().write(batch, 0).bytes());

        KinesisAnalyticsInputPreprocessingResponse.Record outcome = transform(packed);

        assertThat(outcome.getResult()).hasToString("Ok");
        assertThat(Base64.getEncoder().encode(outcome.getData()).remaining() * FIREHOSE_BATCH_BYTES / packed.length)
                .isLessThan(LAMBDA_ANSWER_BYTES);
    }

    private static Update settlement(long number) {
        String account = LONG_ID + number / 3;
        AccountSettings settings = new AccountSettings(new Rate(200), null, null, false, null);
        return switch ((int) (number % 3)) {
            case 0 ->
                new Update.Paid(new Payout(account, "NFL", LONG_ID, MARKET, "A at B", "Moneyline", 1, false, 100, 2));
            case 1 -> new Update.PositionClosed(account, MARKET);
            default -> new Update.AccountChanged(new AccountState(account, number / 3, 1, settings, 1_098, 0, null));
        };
    }

    private static KinesisAnalyticsInputPreprocessingResponse.Record transform(byte[] packed) {
        KinesisFirehoseEvent.Record record = new KinesisFirehoseEvent.Record();
        record.setRecordId("1");
        record.setData(ByteBuffer.wrap(packed));
        KinesisFirehoseEvent event = new KinesisFirehoseEvent();
        event.setDeliveryStreamArn("deliverystream/backlay-updates");
        event.setRecords(List.of(record));
        // The transform asks its context only for the call's id.
        Context context = (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, args) -> "call");
        return new AuditHandler(new Resources("backlay").variables(), metrics -> {})
                .handleRequest(event, context)
                .getRecords()
                .get(0);
    }
}
