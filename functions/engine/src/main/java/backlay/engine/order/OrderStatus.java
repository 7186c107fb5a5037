package backlay.engine.order;

public enum OrderStatus {
    /** In the bet delay. */
    PENDING,
    /** A stop that has not been triggered. */
    WAITING,
    OPEN,
    MATCHED,
    CANCELLED;

    public boolean isLive() {
        return this != MATCHED && this != CANCELLED;
    }
}
