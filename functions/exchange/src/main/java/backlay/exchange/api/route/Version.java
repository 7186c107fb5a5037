package backlay.exchange.api.route;

/** This build's version. */
public final class Version {
    /** The build writes the project's version into that file. */
    public static final String NUMBER =
            Resources.text("/backlay/exchange/version.txt").strip();

    private Version() {}
}
