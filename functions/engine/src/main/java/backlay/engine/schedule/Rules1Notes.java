package backlay.engine.schedule;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventKind;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import org.jspecify.annotations.Nullable;

/** What rules 1 keep about an event, in place of its {@link Evidence}. */
public final class Rules1Notes {

    /**
     * What feeds have said about a game, beyond its details.
     *
     * @param teams as its sources name them, which the operator may have overridden
     * @param otherTeams those that a report named instead, after somebody had bet. While there are any, trading stops.
     * @param heardAt when a report last named it, or it last went live
     * @param fetchedAt when the newest polled report was fetched, or null if only files have reported it
     * @param proposedScore the last score that was put to the operator, so that it is put only once
     */
    public record Coverage(
            @Nullable Teams teams,
            @Nullable Teams otherTeams,
            long heardAt,
            @Nullable Long fetchedAt,
            @Nullable Score proposedScore) {

        static Coverage of(EventDetails event, long now) {
            return new Coverage(event.kind() == EventKind.GAME ? event.teams() : null, null, now, null, null);
        }

        public Coverage heard(long now, @Nullable Long fetched) {
            return new Coverage(teams, otherTeams, now, fetched != null ? fetched : fetchedAt, proposedScore);
        }

        public Coverage naming(Teams named) {
            return new Coverage(named, null, heardAt, fetchedAt, proposedScore);
        }

        public Coverage doubting(@Nullable Teams others) {
            return new Coverage(teams, others, heardAt, fetchedAt, proposedScore);
        }

        public Coverage proposing(Score score) {
            return new Coverage(teams, otherTeams, heardAt, fetchedAt, score);
        }
    }

    /**
     * How far its final score has got towards being paid on.
     *
     * @param dueAt when a feed's score will have stood for long enough, if one is standing
     * @param paid whether markets have been settled by a score, after which only the operator can change it
     */
    public record Scoring(@Nullable Long dueAt, boolean paid) {

        public static final Scoring NONE = new Scoring(null, false);
        public static final Scoring PAID = new Scoring(null, true);
    }

    public Coverage coverage;
    public Scoring scoring;

    /** When it will have been in its present status for too long, if that is still to come. */
    public @Nullable Long deadline;

    Rules1Notes(Coverage coverage, Scoring scoring, @Nullable Long deadline) {
        this.coverage = coverage;
        this.scoring = scoring;
        this.deadline = deadline;
    }
}
