package backlay.engine.command;

/**
 * A version of the rules. A partition follows the one that its log has reached, so an old log replays as it ran. What
 * differs is in the package {@code rules1}, and behind each call of {@code Configuration.followsRules1}.
 */
public enum Rules {
    V1(1),
    /** A source's word is checked, waits and can be taken back; alerts follow from the state; outages are noticed. */
    V2(2);

    public static final Rules CURRENT = V2;

    private final int number;

    Rules(int number) {
        this.number = number;
    }

    /** Counted from 1. */
    public static Rules numbered(int number) {
        return values()[number - 1];
    }

    public int number() {
        return number;
    }
}
