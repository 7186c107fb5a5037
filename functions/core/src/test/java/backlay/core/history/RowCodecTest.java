package backlay.core.history;

import static backlay.core.history.Rows.M1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.engine.order.Bet;
import backlay.protocol.log.Updates;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.UnknownFormatException;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class RowCodecTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final HistoryList<Bet> BETS = HistoryList.bets("ann");
    private static final Bet BET = Rows.bet("ann", M1, "Owls v Foxes", 41);

    private final RowCodec.Encoded encoded = RowCodec.encode(BET);

    /** Rows are kept for good. If this fails, the change needs a new member of {@link Facts}, never new bytes here. */
    @Test
    void storedBytesKeepTheirMeaning() {
        StatementLine line = new StatementLine(7, StatementLine.Kind.COMMISSION, -250, "r1", M1, "Commission");

        assertReads(
                BETS,
                "0c0c6f70656e6572086177617908686f6d65184f776c73207620466f786573124d6f6e65796c696e650a466f78657300",
                "0402025202141680ade204dceeaa0480c0e285e368048c0106880e000202000100020c6d696e652d31020a68656467650201",
                BET);
        assertReads(
                HistoryList.trades(M1),
                "02086177617900",
                "0404048c01000202141680ade20480c0e285e368",
                Rows.trade(M1, 70));
        assertReads(HistoryList.statement("ann"), "0214436f6d6d697373696f6e00", "04060e08f30302047231020002", line);
    }

    @Test
    void aLaterFormatIsRefusedAsSuch() {
        encoded.facts()[0] = Updates.laterFormat()[0];

        assertThatThrownBy(() -> RowCodec.decode(BETS, encoded.names().bytes(), encoded.facts()))
                .isInstanceOf(UnknownFormatException.class)
                .hasMessageContaining("a row of history has format version 3");
    }

    @Test
    void aRowThatIsCutShortOrMisplacedIsAFailureOfTheStore() {
        byte[] names = encoded.names().bytes();
        byte[] otherNames = RowCodec.encode(Rows.trade(M1, 1)).names().bytes();

        for (int length = 0; length < encoded.facts().length; length++) {
            byte[] cut = Arrays.copyOf(encoded.facts(), length);
            assertThatThrownBy(() -> RowCodec.decode(BETS, names, cut)).isInstanceOf(StoreException.class);
        }
        assertThatThrownBy(() -> RowCodec.decode(BETS, otherNames, encoded.facts()))
                .isInstanceOf(StoreException.class);
        assertThatThrownBy(() -> RowCodec.decode(HistoryList.trades(M1), names, encoded.facts()))
                .isInstanceOf(StoreException.class);
    }

    private static <T> void assertReads(HistoryList<T> list, String names, String facts, T value) {
        assertThat(RowCodec.decode(list, HEX.parseHex(names), HEX.parseHex(facts)))
                .isEqualTo(value);
    }
}
