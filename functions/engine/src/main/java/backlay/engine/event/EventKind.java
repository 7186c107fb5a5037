package backlay.engine.event;

public enum EventKind {
    GAME,
    /** Such as a season's winner. It has no teams, and no market until the operator makes one. */
    OUTRIGHT
}
