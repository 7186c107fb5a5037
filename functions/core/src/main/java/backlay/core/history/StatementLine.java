package backlay.core.history;

import backlay.engine.account.Transfer;
import backlay.engine.id.MarketId;
import backlay.engine.order.Payout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of an account's statement. The lines add up to its available and held money.
 *
 * @param amountCents signed
 */
public record StatementLine(
        long at,
        Kind kind,
        long amountCents,
        @Nullable String reference,
        @Nullable MarketId market,
        String description) {

    /** Why the money moved. */
    public enum Kind {
        DEPOSIT,
        WITHDRAWAL,
        ADJUSTMENT,
        RESULT,
        COMMISSION,
        REVERSAL
    }

    static StatementLine of(Transfer transfer) {
        return switch (transfer.kind()) {
            case DEPOSIT -> of(transfer, Kind.DEPOSIT, "Deposit");
            case WITHDRAWAL -> of(transfer, Kind.WITHDRAWAL, "Withdrawal");
            case ADJUSTMENT -> of(transfer, Kind.ADJUSTMENT, "Adjustment: " + transfer.reason());
        };
    }

    /** The result, and then the commission if there is any. */
    static List<StatementLine> paid(long at, Payout payout) {
        StatementLine result = of(at, payout, Kind.RESULT, payout.resultCents(), payout.voided() ? "Void" : "Result");
        return payout.commissionCents() == 0
                ? List.of(result)
                : List.of(result, of(at, payout, Kind.COMMISSION, -payout.commissionCents(), "Commission"));
    }

    static StatementLine reversed(long at, Payout payout) {
        return of(at, payout, Kind.REVERSAL, -payout.netCents(), "Earlier result taken back");
    }

    private static StatementLine of(Transfer transfer, Kind kind, String description) {
        return new StatementLine(transfer.at(), kind, transfer.amountCents(), transfer.reference(), null, description);
    }

    private static StatementLine of(long at, Payout payout, Kind kind, long cents, String what) {
        String description = what + ": " + payout.eventName() + ", " + payout.marketName();
        return new StatementLine(at, kind, cents, null, payout.market(), description);
    }
}
