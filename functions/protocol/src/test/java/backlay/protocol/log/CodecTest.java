package backlay.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.Engine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.alert.Alert;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.PausedBy;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Fixture;
import backlay.engine.event.SourceId;
import backlay.engine.evidence.Lookalike;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.id.MarketId;
import backlay.engine.league.League;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.Bet;
import backlay.engine.order.KeptBet;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import backlay.engine.preview.EventPreview;
import backlay.engine.snapshot.EngineState;
import backlay.engine.update.Update;
import backlay.engine.update.UpdateSink;
import backlay.protocol.codec.PacketReader;
import backlay.protocol.store.Codec;
import backlay.protocol.store.StoredJson;
import backlay.protocol.store.StoredSchema;
import backlay.protocol.store.UnknownFormatException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecTest {
    private static final Request REQUEST = new Request("k1", new Request.Token(1, 2), 3, true);

    private static final String PLACE = """
            {"format":2,"partition":0,\
            "request":{"keyId":"k1","token":{"high":1,"low":2},"hash":3,"keyed":true},\
            "command":{"type":"PlaceOrder","account":"a","market":"m0-7","outcome":"home",\
            "terms":{"side":"BACK","stakeCents":1000,"odds":"10/11","type":"LIMIT","timeInForce":"GTC"}}}""";

    @Test
    void aCommandIsOneLineOfJsonThatStartsWithItsFormat() throws Exception {
        OrderTerms terms = OrderTerms.limit(Side.BACK, 1000, new Odds(10, 11), TimeInForce.GTC);
        CommandRecord record =
                new CommandRecord(0, REQUEST, new Command.PlaceOrder("a", new MarketId(0, 7), "home", terms));

        assertThat(text(CommandCodec.encode(record))).isEqualTo(PLACE);
        assertThat(CommandCodec.decode(bytes(PLACE))).isEqualTo(record);
    }

    @Test
    void everyKindOfCommandAnswerAndUpdateReadsBackAsItWasWritten() throws Exception {
        Set<Class<?>> met = new HashSet<>(Set.of(
                Update.OrderForgotten.class,
                Command.Envelope.class,
                Update.MoneySent.class,
                Update.RulesAdopted.class));
        Engine engine = new Engine(0);
        UpdateSink roundTrip = (at, update) -> {
            UpdateRecord record = new UpdateRecord(0, 1, at, CommandRecord.idOf(REQUEST), update);
            assertThat(new PacketReader().read(Updates.packet(List.of(record)))).containsExactly(record);
            assertThat(update.kind().type()).isEqualTo(update.getClass());
            met.add(update.getClass());
        };
        for (LogEntry entry : Script.of(1, 3_000)) {
            if (entry.bytes()[0] == '{') {
                CommandRecord record = CommandCodec.decode(entry.bytes());
                assertThat(CommandCodec.encode(record)).isEqualTo(entry.bytes());
                assertReadsBack(record.command(), Command.class);
                met.add(record.command().getClass());
                Answer answer = engine.apply(entry.arrivedAt(), record.request(), record.command(), roundTrip);
                if (answer != null) {
                    assertReadsBack(answer, Answer.class);
                    met.add(answer.getClass());
                }
            }
        }

        ApiKey key = new ApiKey("k2", "a", "A key", ApiKey.Scope.READ, "hash", 3, "k1");
        roundTrip.accept(0, new Update.KeyChanged(key));
        KeptBet bet = new KeptBet(
                1, 1, 1, 0, "a", 0, Side.LAY, Bet.Role.MAKER, Odds.EVENS, 1, 1, false, false, false, null, "tag");
        for (Command command : List.of(
                new Command.LoadBets(new MarketId(0, 1), 0, List.of(bet)),
                new Command.Restored(),
                new Command.Fault(Alert.Kind.DISK_LOW, "Low."),
                new Command.SetPaused(false))) {
            CommandRecord record = new CommandRecord(0, command instanceof Command.Internal ? null : REQUEST, command);
            assertThat(CommandCodec.decode(CommandCodec.encode(record))).isEqualTo(record);
            met.add(command.getClass());
            engine.apply(engine.now(), record.request(), command, roundTrip);
        }
        for (Answer answer : List.of(new Answer.Skipped(3), new Answer.OfPause(List.of(PausedBy.CLOCK)))) {
            assertReadsBack(answer, Answer.class);
            met.add(answer.getClass());
        }

        assertThat(met)
                .containsAll(Stream.of(Command.class, Answer.class, Update.class)
                        .flatMap(CodecTest::members)
                        .toList());
        assertReadsBack(engine.state(), EngineState.class);
    }

    @Test
    void everyKindOfLetterReadsBackAsItWasWritten() throws Exception {
        EventChange game = new EventChange("NFL", "Owls", "Foxes", 7L, EventStatus.LIVE, null, null);
        SourceId source = new SourceId("espn", "1");
        ReceivedReport report = new ReceivedReport("espn", game, null, 5L, 5);
        List<PartitionMessage> messages = List.of(
                new PartitionMessage.Opening(4),
                new PartitionMessage.AccountCopy("a", 1, 2, AccountSettings.DEFAULT),
                new PartitionMessage.KeyCopy(new ApiKey("k1", null, "A key", ApiKey.Scope.READ, "hash", 3, null), true),
                new PartitionMessage.LeagueCopy(League.named("Chess")),
                new PartitionMessage.LeagueNamed("Chess", "soccer"),
                new PartitionMessage.Listed(
                        Fixture.of("e", game.asNewEvent().orElseThrow(), List.of(), List.of(source)), false),
                new PartitionMessage.NewGame("e", game, source, null, 5L, "STATUS_ODD"),
                new PartitionMessage.GameSources("e", List.of(source)),
                new PartitionMessage.GameReport("e", game, null, REQUEST.token()),
                new PartitionMessage.GameChanged(REQUEST.token()),
                new PartitionMessage.GameNews("e", report, true, List.of("f"), REQUEST.token(), false),
                new PartitionMessage.GamePreviewed(
                        REQUEST.token(),
                        new EventPreview("e", 3, report.details(), 9L, null, List.of(), List.of("An alert.")),
                        true),
                new PartitionMessage.DuplicateSuspected("e", new Lookalike("f", report)),
                new PartitionMessage.ReportCopy("e", "f", report),
                new PartitionMessage.DuplicateCancelled("e", "f"),
                new PartitionMessage.SameGame("e", "f", 5L),
                new PartitionMessage.ResultGiven("e", report),
                new PartitionMessage.Merged("f", "e"),
                new PartitionMessage.FeedFailed("NFL"),
                new PartitionMessage.FundsRequest(1, "a", 100),
                new PartitionMessage.Debt(2, "a", 100, "an adjustment"),
                new PartitionMessage.Grant(1, "a", 100),
                new PartitionMessage.PauseCopy(PausedBy.RESTORE, true),
                new PartitionMessage.Recall("a"),
                new PartitionMessage.FundsReturn("a", 100),
                new PartitionMessage.Arrears("a", true));
        CommandRecord envelope = new CommandRecord(1, null, new Command.Envelope(0, 1, 0, messages));
        UpdateRecord sent = new UpdateRecord(0, 1, 2, null, new Update.MoneySent("a", 1, 100));

        assertThat(messages)
                .<Class<?>>map(Object::getClass)
                .containsAll(members(PartitionMessage.class).toList());
        assertThat(CommandCodec.decode(CommandCodec.encode(envelope))).isEqualTo(envelope);
        assertThat(new PacketReader().read(Updates.packet(List.of(sent)))).containsExactly(sent);
        assertReadsBack(envelope.command(), Command.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format":2,       | ''
            "account":"a",    | ''
            "account":"a"     | "account":null
            "stakeCents":1000,| ''
            1000              | -5
            10/11             | 101/103
            10/11             | 1/0
            m0-7              | o0-7
            PlaceOrder        | Explode
            PlaceOrder        | Refused
            "outcome"         | "income"
            "GTC"}}}          | "GTC"}}
            "GTC"}}}          | "GTC"}}} and more
            """)
    void aRecordWithAnythingWrongInItIsMalformed(String right, String wrong) {
        assertThatThrownBy(() -> CommandCodec.decode(bytes(PLACE.replace(right, wrong))))
                .isInstanceOf(CommandCodec.Malformed.class);
    }

    @Test
    void onlyTheMatchersOwnCommandsComeWithoutARequest() {
        Command cancel = new Command.CancelOrders("a", OrderFilter.ALL);
        for (CommandRecord record :
                List.of(new CommandRecord(0, null, cancel), new CommandRecord(0, REQUEST, new Command.Tick()))) {
            assertThatThrownBy(() -> CommandCodec.decode(CommandCodec.encode(record)))
                    .isInstanceOf(CommandCodec.Malformed.class);
        }
    }

    @Test
    void aLaterFormatIsNotMistakenForDamage() {
        byte[] later = bytes("{\"format\":3,\"anything\":\"at all\"}");

        assertThatThrownBy(() -> CommandCodec.decode(later))
                .isInstanceOf(UnknownFormatException.class)
                .hasMessageContaining("version 3");
        assertThatThrownBy(() -> new PacketReader().read(Updates.laterFormat()))
                .isInstanceOf(UnknownFormatException.class);
    }

    private static <T> void assertReadsBack(T value, Class<T> type) {
        Codec<T> codec = StoredSchema.PROTOCOL.codec(type);
        assertThat(codec.read(codec.bytes(value))).isEqualTo(value);
        assertThat(StoredJson.read(StoredJson.text(value), type)).isEqualTo(value);
    }

    private static Stream<Class<?>> members(Class<?> type) {
        return type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(CodecTest::members)
                : Stream.of(type);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
