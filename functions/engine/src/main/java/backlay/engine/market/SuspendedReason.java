package backlay.engine.market;

public enum SuspendedReason {
    OPERATOR,
    /** It may have begun, and nobody has said that it is live. */
    AWAITING_START,
    INTERRUPTED,
    POSTPONED,
    /** The game is live, and its league takes no bets in play. */
    NO_IN_PLAY,
    /** The game is or may be live, and its feed has gone quiet. */
    FEED_SILENT,
    /** Its feed names other teams than were bet on. */
    TEAMS_CHANGED,
    /** The exchange is down, or has just come back, and makers have time to cancel. */
    OUTAGE,
    /** A source says that the game is cancelled, and that has yet to stand for the settle delay. */
    CANCELLATION_REPORTED,
    /** A source says that the game has got further than the operator says. */
    RESULT_DISPUTED,
    /** The score that decides it is known, though the game goes on. */
    EXTRA_TIME,
    /** Its game is listed as another event too, which takes the new bets. */
    DUPLICATE,
    /** So many orders have lapsed that they are still being taken out of its book. */
    LAPSING
}
