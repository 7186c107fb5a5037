package backlay.engine.event;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an operator or a feed says about an event. A field that is null was not mentioned, and stays as it is.
 *
 * @param dayStartsAt see {@link EventDetails}. It goes with {@code startsAt}: a start without it is a real time.
 * @param extraTime whether a live game has gone past the time at which its score counts, as soccer does after 90 minutes
 * @param sport in lower case, such as {@link #SOCCER}
 */
public record EventChange(
        @Nullable String league,
        @Nullable String home,
        @Nullable String away,
        @Nullable Long startsAt,
        @Nullable EventStatus status,
        @Nullable Score score,
        @Nullable Lines lines,
        @Nullable String name,
        @Nullable Integer betDelaySeconds,
        @Nullable Long dayStartsAt,
        @Nullable Boolean preseason,
        @Nullable String sport,
        @Nullable Boolean extraTime) {

    /** The one sport that the rules treat apart, since its result is the score after 90 minutes and may be a draw. */
    public static final String SOCCER = "soccer";

    public static final EventChange NONE = new EventChange(null, null, null, null, null, null, null);

    public EventChange {
        if (dayStartsAt != null && (startsAt == null || !EventDetails.isOnDay(startsAt, dayStartsAt))) {
            throw new IllegalArgumentException("a start is within 24 hours after the start of its day");
        }
    }

    /** What an operator usually says. */
    public EventChange(
            @Nullable String league,
            @Nullable String home,
            @Nullable String away,
            @Nullable Long startsAt,
            @Nullable EventStatus status,
            @Nullable Score score,
            @Nullable Lines lines,
            @Nullable String name,
            @Nullable Integer betDelaySeconds) {
        this(league, home, away, startsAt, status, score, lines, name, betDelaySeconds, null, null, null, null);
    }

    /** What a feed usually says about a game. */
    public EventChange(
            @Nullable String league,
            @Nullable String home,
            @Nullable String away,
            @Nullable Long startsAt,
            @Nullable EventStatus status,
            @Nullable Score score,
            @Nullable Lines lines) {
        this(league, home, away, startsAt, status, score, lines, null, null);
    }

    /** A new event of which this is all that is known, if it names the league, the start, and both teams or else a name. */
    public Optional<EventDetails> asNewEvent() {
        boolean whole = name == null ? home != null && away != null : suits(EventKind.OUTRIGHT);
        if (league == null || startsAt == null || !whole) {
            return Optional.empty();
        }
        EventStatus first = requireNonNullElse(status, EventStatus.SCHEDULED);
        return Optional.of(new EventDetails(
                league, home, away, name, startsAt, first, score, lines, betDelaySeconds, dayStartsAt, preseason));
    }

    /** Whether it mentions only what an event of that kind has. */
    public boolean suits(EventKind kind) {
        return kind == EventKind.GAME ? name == null : home == null && away == null && score == null && lines == null;
    }

    /** The fields that this mentions. */
    public Set<EventField> fields() {
        Set<EventField> fields = EnumSet.allOf(EventField.class);
        fields.removeIf(field -> valueOf(field) == null);
        return fields;
    }

    /** This, with no mention of those fields. */
    public EventChange without(Collection<EventField> fields) {
        return new EventChange(
                fields.contains(EventField.LEAGUE) ? null : league,
                fields.contains(EventField.HOME) ? null : home,
                fields.contains(EventField.AWAY) ? null : away,
                fields.contains(EventField.STARTS_AT) ? null : startsAt,
                fields.contains(EventField.STATUS) ? null : status,
                fields.contains(EventField.SCORE) ? null : score,
                fields.contains(EventField.LINES) ? null : lines,
                name,
                fields.contains(EventField.BET_DELAY_SECONDS) ? null : betDelaySeconds,
                fields.contains(EventField.STARTS_AT) ? null : dayStartsAt,
                preseason,
                sport,
                extraTime);
    }

    /** The same news, with home and away the other way round. */
    public EventChange swapped() {
        return new EventChange(
                league,
                away,
                home,
                startsAt,
                status,
                score == null ? null : score.swapped(),
                lines == null ? null : lines.swapped(),
                name,
                betDelaySeconds,
                dayStartsAt,
                preseason,
                sport,
                extraTime);
    }

    /** With a start, and with the start of its day if that is all that is known. */
    public EventChange withStart(long nextStart, @Nullable Long nextDayStart) {
        return withStartAndResult(nextStart, nextDayStart, status, score);
    }

    public EventChange withResult(@Nullable EventStatus nextStatus, @Nullable Score nextScore) {
        return withStartAndResult(startsAt, dayStartsAt, nextStatus, nextScore);
    }

    public EventChange inPreseason() {
        return with(true, sport, extraTime);
    }

    public EventChange inExtraTime() {
        return with(preseason, sport, true);
    }

    public EventChange inSport(@Nullable String nextSport) {
        return with(preseason, nextSport, extraTime);
    }

    private EventChange withStartAndResult(
            @Nullable Long start, @Nullable Long day, @Nullable EventStatus next, @Nullable Score at) {
        return new EventChange(
                league, home, away, start, next, at, lines, name, betDelaySeconds, day, preseason, sport, extraTime);
    }

    private EventChange with(
            @Nullable Boolean nextPreseason, @Nullable String nextSport, @Nullable Boolean nextExtraTime) {
        return new EventChange(
                league,
                home,
                away,
                startsAt,
                status,
                score,
                lines,
                name,
                betDelaySeconds,
                dayStartsAt,
                nextPreseason,
                nextSport,
                nextExtraTime);
    }

    private @Nullable Object valueOf(EventField field) {
        return switch (field) {
            case LEAGUE -> league;
            case HOME -> home;
            case AWAY -> away;
            case STARTS_AT -> startsAt;
            case STATUS -> status;
            case SCORE -> score;
            case LINES -> lines;
            case BET_DELAY_SECONDS -> betDelaySeconds;
        };
    }
}
