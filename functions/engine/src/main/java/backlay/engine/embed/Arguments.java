package backlay.engine.embed;

import backlay.engine.command.Code;
import backlay.engine.id.ChosenIds;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.Outcome;
import backlay.engine.money.Money;
import backlay.engine.money.Rate;
import backlay.engine.odds.Notation;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Ratio;
import backlay.engine.odds.ValidOdds;
import backlay.engine.order.OrderTerms;
import backlay.engine.order.TimeInForce;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a caller's values into the engine's, within the bounds that the HTTP API sets. Nothing is rounded. */
final class Arguments {
    private static final Instant END_OF_TIME = Instant.parse("9999-12-31T23:59:59Z");
    private static final int HUNDRED_PERCENT = 10_000;

    /** Carries a refusal to {@link Exchange}, which returns it as a value. */
    static final class Invalid extends RuntimeException {
        private final Code code;
        private final String detail;

        private Invalid(Code code, String detail) {
            super(detail);
            this.code = code;
            this.detail = detail;
        }

        <T> Decision<T> refusal() {
            return new Decision.Refused<>(code, detail);
        }
    }

    private Arguments() {}

    static String id(String name, String text) {
        if (!ChosenIds.isValid(text)) {
            throw new Invalid(
                    Code.INVALID_REQUEST, name + " must be 1 to 64 letters, digits, dots, hyphens or underscores.");
        }
        return text;
    }

    static String text(String name, String text) {
        if (text.isBlank()) {
            throw new Invalid(Code.INVALID_REQUEST, name + " must not be blank.");
        }
        return text;
    }

    /** The engine checks these too, but only once their market's event has been made. */
    static List<Outcome> outcomes(List<String> ids) {
        if (ids.size() < 2
                || ids.size() > MarketSpec.MAX_OUTCOMES
                || Set.copyOf(ids).size() < ids.size()) {
            throw new Invalid(
                    Code.INVALID_REQUEST, "outcomes must be 2 to " + MarketSpec.MAX_OUTCOMES + " different ids.");
        }
        return ids.stream()
                .map(each -> new Outcome(id("An outcome", each), each))
                .toList();
    }

    static long start(Instant startsAt, Instant now) {
        if (!startsAt.isAfter(now) || startsAt.isAfter(END_OF_TIME)) {
            throw new Invalid(Code.INVALID_REQUEST, "startsAt must be after " + now + ", and before the year 10000.");
        }
        return startsAt.toEpochMilli();
    }

    static long amountCents(BigDecimal amount) {
        return hundredths(Code.INVALID_AMOUNT, "amount", amount, 1, Money.MAX_CENTS);
    }

    static long stakeCents(BigDecimal stake) {
        return hundredths(Code.INVALID_AMOUNT, "stake", stake, OrderTerms.MIN_STAKE_CENTS, OrderTerms.MAX_STAKE_CENTS);
    }

    static Rate commission(BigDecimal percent) {
        return new Rate((int) hundredths(Code.INVALID_REQUEST, "commissionPercent", percent, 0, HUNDRED_PERCENT));
    }

    static TimeInForce timeInForce(TimeInForce asked) {
        if (asked == TimeInForce.GTD) {
            throw new Invalid(Code.INVALID_REQUEST, "timeInForce cannot be GTD, which needs a time. Use another.");
        }
        return asked;
    }

    static Odds odds(String written) {
        Ratio ratio;
        try {
            ratio = Notation.readAny(written);
        } catch (Notation.Unreadable e) {
            throw new Invalid(Code.INVALID_ODDS, "odds cannot be read: " + e.getMessage() + ".");
        }
        return ValidOdds.exactly(ratio).orElseThrow(() -> {
            String nearest = Stream.concat(ValidOdds.atOrBelow(ratio).stream(), ValidOdds.atOrAbove(ratio).stream())
                    .map(Odds::toString)
                    .collect(Collectors.joining(" or "));
            return new Invalid(
                    Code.INVALID_ODDS,
                    "odds of " + ratio + " are not valid; use the nearest that are: " + nearest + ".");
        });
    }

    private static long hundredths(Code code, String name, BigDecimal number, long least, long most) {
        BigDecimal from = Decimals.ofCents(least);
        BigDecimal to = Decimals.ofCents(most);
        if (number.compareTo(from) < 0
                || number.compareTo(to) > 0
                || number.stripTrailingZeros().scale() > 2) {
            throw new Invalid(code, name + " must be from " + from + " to " + to + ", with at most two decimals.");
        }
        return number.movePointRight(2).longValueExact();
    }
}
