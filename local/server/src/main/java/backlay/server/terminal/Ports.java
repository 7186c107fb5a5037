package backlay.server.terminal;

/** The numbers that a TCP port can have. They start at 0, which asks for any free one. */
public final class Ports {
    public static final int LAST = 65_535;

    private Ports() {}
}
