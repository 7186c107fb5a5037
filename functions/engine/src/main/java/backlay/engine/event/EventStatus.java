package backlay.engine.event;

public enum EventStatus {
    SCHEDULED,
    LIVE,
    INTERRUPTED,
    POSTPONED,
    FINAL,
    CANCELLED;

    /** Only the operator can reopen an ended event, and only until money has moved. */
    public boolean hasEnded() {
        return this == FINAL || this == CANCELLED;
    }
}
