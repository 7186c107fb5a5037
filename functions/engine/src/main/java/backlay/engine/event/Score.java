package backlay.engine.event;

public record Score(int home, int away) {
    public static final int MAX = 1_000_000;
    public static final Score NIL = new Score(0, 0);

    public Score {
        if (home < 0 || away < 0 || home > MAX || away > MAX) {
            throw new IllegalArgumentException("a score is from 0 to " + MAX + ", not " + home + "-" + away);
        }
    }

    public Score swapped() {
        return new Score(away, home);
    }
}
