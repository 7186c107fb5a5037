package backlay.engine.trading;

import backlay.engine.market.Volume;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Price;
import backlay.engine.odds.Side;
import backlay.engine.order.Bet;
import backlay.engine.order.KeptBet;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bets in the order in which they were added. They are packed into pages of numbers, which the collector of garbage need not
 * look into. A slot is written once, so a {@link #view} shares the pages, and another thread can read it while the list grows.
 */
final class BetList {
    /** What most bets do without. */
    private record Extras(
            Price odds,
            @Nullable String clientOrderId,
            @Nullable String tag) {}

    private static final int PAGE_BETS = 256;

    /** For each bet: its fill, trade, order, time, stake and profit, and then its odds, outcome and flags together. */
    private static final int NUMBERS = 7;

    private static final int TERM_BITS = 20;
    private static final int OUTCOME_SHIFT = 2 * TERM_BITS;
    private static final int OUTCOME_BITS = 16;
    private static final long LAY = 1L << (OUTCOME_SHIFT + OUTCOME_BITS);
    private static final long TAKER = LAY << 1;
    private static final long IN_PLAY = LAY << 2;
    private static final long CROSS_MATCHED = LAY << 3;
    private static final long CASH_OUT = LAY << 4;

    private final List<Page> pages = new ArrayList<>(0);
    private int size;
    private long bytes;
    private Volume risk = new Volume(0, 0);

    int size() {
        return size;
    }

    /** About how much of a heap it takes. It follows from the bets alone, so a restore comes to the same. */
    long bytes() {
        return bytes;
    }

    BigInteger riskMillionths() {
        return risk.inMillionths();
    }

    /** The account's id is given apart, so that all of its bets share one string. */
    void add(KeptBet bet, String account) {
        int slot = size++ % PAGE_BETS;
        if (slot == 0) {
            // Most markets have few bets, so the first page starts small.
            pages.add(Page.EMPTY.resized(pages.isEmpty() ? 2 : PAGE_BETS));
        } else if (slot == pages.get(0).accounts.length) {
            pages.set(0, pages.get(0).resized(2 * slot));
        }
        Page page = pages.get(pages.size() - 1);
        page.write(slot, bet, account);
        bytes += KeptBet.LEAST_BYTES;
        if (page.extras[slot] != null) {
            bytes += 48 + bet.odds().bits() / 2 + bytesOf(bet.clientOrderId()) + bytesOf(bet.tag());
        }
        risk = risk.plus(bet.riskMillionths());
    }

    KeptBet get(int index) {
        return read(pages, index);
    }

    /** The bets so far. It copies one reference for each page. */
    List<KeptBet> view() {
        return view(List.copyOf(pages), size);
    }

    private static KeptBet read(List<Page> pages, int index) {
        return pages.get(index / PAGE_BETS).read(index % PAGE_BETS);
    }

    private static int bytesOf(@Nullable String text) {
        return text == null ? 0 : 40 + 2 * text.length();
    }

    private static List<KeptBet> view(List<Page> pages, int size) {
        return new AbstractList<>() {
            @Override
            public KeptBet get(int index) {
                return read(pages, Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    @SuppressWarnings("ArrayRecordComponent") // No page is ever compared.
    private record Page(
            long[] numbers, String[] accounts, @Nullable Extras[] extras) {
        static final Page EMPTY = new Page(new long[0], new String[0], new Extras[0]);

        Page resized(int bets) {
            return new Page(
                    Arrays.copyOf(numbers, NUMBERS * bets), Arrays.copyOf(accounts, bets), Arrays.copyOf(extras, bets));
        }

        void write(int slot, KeptBet bet, String account) {
            long terms =
                    bet.odds() instanceof Odds odds ? ((long) odds.numerator() << TERM_BITS) | odds.denominator() : 0;
            int first = NUMBERS * slot;
            numbers[first] = bet.fill();
            numbers[first + 1] = bet.trade();
            numbers[first + 2] = bet.order();
            numbers[first + 3] = bet.at();
            numbers[first + 4] = bet.stakeMillionths();
            numbers[first + 5] = bet.profitMillionths();
            numbers[first + 6] = terms
                    | ((long) bet.outcome() << OUTCOME_SHIFT)
                    | (bet.side() == Side.LAY ? LAY : 0)
                    | (bet.role() == Bet.Role.TAKER ? TAKER : 0)
                    | (bet.inPlay() ? IN_PLAY : 0)
                    | (bet.crossMatched() ? CROSS_MATCHED : 0)
                    | (bet.cashOut() ? CASH_OUT : 0);
            accounts[slot] = account;
            if (terms == 0 || bet.clientOrderId() != null || bet.tag() != null) {
                extras[slot] = new Extras(bet.odds(), bet.clientOrderId(), bet.tag());
            }
        }

        KeptBet read(int slot) {
            int first = NUMBERS * slot;
            long packed = numbers[first + 6];
            Extras more = extras[slot];
            return new KeptBet(
                    numbers[first],
                    numbers[first + 1],
                    numbers[first + 2],
                    numbers[first + 3],
                    accounts[slot],
                    field(packed, OUTCOME_SHIFT, OUTCOME_BITS),
                    (packed & LAY) != 0 ? Side.LAY : Side.BACK,
                    (packed & TAKER) != 0 ? Bet.Role.TAKER : Bet.Role.MAKER,
                    more != null
                            ? more.odds
                            : new Odds(field(packed, TERM_BITS, TERM_BITS), field(packed, 0, TERM_BITS)),
                    numbers[first + 4],
                    numbers[first + 5],
                    (packed & IN_PLAY) != 0,
                    (packed & CROSS_MATCHED) != 0,
                    (packed & CASH_OUT) != 0,
                    more == null ? null : more.clientOrderId,
                    more == null ? null : more.tag);
        }

        private static int field(long packed, int shift, int bits) {
            return (int) (packed >>> shift) & ((1 << bits) - 1);
        }
    }
}
