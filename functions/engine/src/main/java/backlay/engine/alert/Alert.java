package backlay.engine.alert;

import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.id.AlertId;
import backlay.engine.id.MarketId;
import org.jspecify.annotations.Nullable;

/**
 * Something that the rules cannot decide, or that puts the operator's money at risk. It is listed for as long as its
 * cause lasts, unless it is dismissed.
 *
 * @param detail what happened, and what to do about it
 * @param proposedScore a source's score that was not applied
 * @param proposedStatus a source's status that goes with it, or that was not applied either
 * @param otherEvent the event that may be the same game
 * @param league the league that a feed is failing for
 */
public record Alert(
        AlertId id,
        Kind kind,
        long at,
        String detail,
        @Nullable String event,
        @Nullable String account,
        @Nullable Score proposedScore,
        @Nullable EventStatus proposedStatus,
        @Nullable MarketId market,
        @Nullable String otherEvent,
        @Nullable String league) {

    /** What it is about. Clients see these names, so they never change. */
    public enum Kind {
        /** A correction or an adjustment left an account in debt. */
        NEGATIVE_BALANCE,
        /** A game with bets has gone without a result for 36 hours. */
        NO_RESULT,
        /** A source took back its final, so the settlement has stopped. */
        FINAL_RETRACTED,
        /** A source's score differs from one that was paid on, or that the operator set; or the game is void. */
        SCORE_DISPUTED,
        /** A source's status contradicts the operator's. */
        STATUS_DISPUTED,
        /** A game is over, and has no score to settle it by. */
        NO_FINAL_SCORE,
        /** No report has named a live game for five minutes. */
        FEED_SILENT,
        /** A source names other teams than were bet on. */
        TEAMS_CHANGED,
        /** A source said that a game is over before its start, or dated it long before anybody could bet on it. */
        PREMATURE_RESULT,
        /** A newer event has the teams of a game with bets, and nearly its start. */
        POSSIBLE_DUPLICATE,
        /** A source gave a game with bets a status that is not understood. */
        UNKNOWN_STATUS,
        /** A closed market has bets, and only the operator can settle it. */
        AWAITING_SETTLEMENT,
        /** A league's polls are failing, or the feed cannot poll it at all. */
        FEED_FAILING,
        /** A backup is being served, and the operator has yet to resume. */
        RESTORED,
        /** The server's clock has leapt, or the machine has slept. Betting stops until that is cleared up. */
        CLOCK_LEAPT,
        /** The matcher's clock is behind the log's time. */
        CLOCK_BEHIND,
        /** The matcher's clock is ahead of the one that stamps the log. */
        CLOCK_AHEAD,
        DISK_LOW,
        AUDIT_GAP,
        /** History, the audit or the snapshots cannot be written. */
        STORE_FAILING,
        /** The heap is so full that bettors can only cancel. */
        MEMORY_LOW
    }
}
