package backlay.api.input;

import backlay.core.time.Years;
import backlay.engine.command.Code;
import backlay.engine.event.Line;
import backlay.engine.money.Money;
import backlay.engine.money.Rate;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;

/** Reads money, rates, lines and times, each exactly. */
public final class Quantities {
    private static final long UNREADABLE = Long.MIN_VALUE;

    /** More than the largest amount needs, and few enough for hundredths to fit in a {@code long}. */
    private static final int MAX_WHOLE_DIGITS = 15;

    private Quantities() {}

    /** From a string or a number. Both bounds are inclusive. */
    public static long cents(Value value, long leastCents, long mostCents) {
        long cents = hundredths(value.written());
        if (cents < leastCents || cents > mostCents) {
            throw value.invalid(
                    Code.INVALID_AMOUNT,
                    "must be from " + Money.format(leastCents) + " to " + Money.format(mostCents)
                            + ", with at most two decimals, such as 12.50");
        }
        return cents;
    }

    /** Any amount that the exchange could hold, or owe. */
    public static long signedCents(Value value) {
        return cents(value, -Money.MAX_CENTS, Money.MAX_CENTS);
    }

    /** The percent sign is required, since a bare 0.02 could mean either of two rates. */
    public static Rate rate(Value value) {
        String text = value.written();
        long basisPoints = text.endsWith("%") ? hundredths(text.substring(0, text.length() - 1)) : UNREADABLE;
        if (basisPoints < 0 || basisPoints > 100 * 100) {
            throw value.invalid("must be from 0% to 100%, with at most two decimals, such as \"2.5%\"");
        }
        return new Rate((int) basisPoints);
    }

    public static Line line(Value value) {
        long hundredths = value.isNumber() ? hundredths(value.written()) : UNREADABLE;
        if (hundredths == UNREADABLE || hundredths % 25 != 0 || Math.abs(hundredths) > 100L * Line.MAX_POINTS) {
            throw value.invalid(
                    "must be a number, a multiple of 0.25 within " + Line.MAX_POINTS + " of 0, such as -3.5");
        }
        return new Line((int) (hundredths / 25));
    }

    /** In epoch milliseconds. */
    public static long time(Value value) {
        Instant time;
        try {
            time = OffsetDateTime.parse(value.written()).toInstant();
        } catch (DateTimeParseException e) {
            throw value.invalid("must be an ISO 8601 time with its zone, such as 2030-09-05T00:20:00Z"
                    + (value.written().contains(" ") && value.parameter() ? "; write + as %2B" : ""));
        }
        if (!Years.include(time)) {
            throw value.invalid("must be in a year from " + Years.RANGE);
        }
        return time.toEpochMilli();
    }

    /** A plain decimal times 100, if that is whole; otherwise {@link #UNREADABLE}, which is below every bound. */
    private static long hundredths(String text) {
        boolean negative = text.startsWith("-");
        int point = text.indexOf('.');
        String whole = text.substring(negative ? 1 : 0, point < 0 ? text.length() : point);
        String places = point < 0 ? "0" : text.substring(point + 1);
        if (!isDigits(whole) || !isDigits(places) || whole.length() > MAX_WHOLE_DIGITS) {
            return UNREADABLE;
        }
        if (places.length() > 2 && places.chars().skip(2).anyMatch(digit -> digit != '0')) {
            return UNREADABLE;
        }
        long hundredths = 100 * Long.parseLong(whole) + Long.parseLong(places + "0", 0, 2, 10);
        return negative ? -hundredths : hundredths;
    }

    private static boolean isDigits(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) < '0' || text.charAt(index) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Of an event or an account. */
    public static long version(Value value) {
        return value.wholeNumber(0, Integer.MAX_VALUE);
    }
}
