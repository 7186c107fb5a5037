package backlay.engine.market;

public enum VoidReason {
    TIE,
    /** The score was level with the line. */
    PUSH,
    CANCELLED,
    /** The game stayed postponed or interrupted for 36 hours. */
    NOT_PLAYED,
    OPERATOR
}
