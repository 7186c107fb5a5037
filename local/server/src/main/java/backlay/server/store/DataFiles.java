package backlay.server.store;

/** What a data folder has beside its logs and its audit. The server, a backup and {@code verify} must all look alike. */
public final class DataFiles {
    public static final String HISTORY = "history.db";
    public static final String SNAPSHOTS = "snapshots";
    public static final String OPERATOR_KEY = "operator.key";
    public static final String OPTIONS = "options.json";
    public static final String WATERMARKS = "feeds.db";
    public static final String TOLD_ALERTS = "alerts.db";
    public static final String DEPLOYMENT = "deployment";

    private DataFiles() {}
}
