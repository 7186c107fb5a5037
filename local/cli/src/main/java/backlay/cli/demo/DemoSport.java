package backlay.cli.demo;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * How a sport scores. A game is {@link DemoGame#TURNS} turns, in each of which both sides have some attempts, all
 * independent. The games are played, and the bots price them, by this one model.
 *
 * @param tieBreakPoints what either side, at even chances, adds to a level final score; 0 where a game may be drawn
 * @param markets the kinds that its games get
 */
record DemoSport(
        int attemptsPerTurn,
        Map<Integer, Double> chanceOfPoints,
        double worthOfRating,
        int tieBreakPoints,
        List<String> markets) {
    private static final List<String> NO_DRAW = List.of("MONEYLINE", "SPREAD", "TOTAL");
    static final DemoSport BASKETBALL = new DemoSport(4, Map.of(1, 0.03, 2, 0.32, 3, 0.14), 0.025, 2, NO_DRAW);
    static final DemoSport FOOTBALL = new DemoSport(1, Map.of(3, 0.07, 6, 0.008, 7, 0.1, 8, 0.004), 0.1, 3, NO_DRAW);
    static final DemoSport SOCCER = new DemoSport(1, Map.of(1, 0.058), 0.2, 0, List.of("THREE_WAY", "TOTAL"));

    private static final int MOST_POINTS = 8;

    /** The points of one turn, for a side that is rated {@code edge} above its opponent. */
    int playTurn(double edge, RandomGenerator random) {
        double[] attempt = attempt(edge);
        int total = 0;
        for (int tried = 0; tried < attemptsPerTurn; tried++) {
            double luck = random.nextDouble();
            int points = MOST_POINTS;
            while (points > 0 && luck >= attempt[points]) {
                luck -= attempt[points];
                points--;
            }
            total += points;
        }
        return total;
    }

    /** The chance of each number of points that such a side may score in so many turns. */
    double[] pointsIn(int turns, double edge) {
        double[] attempt = attempt(edge);
        int most = Collections.max(chanceOfPoints.keySet());
        double[] chances = {1};
        for (int tried = 0; tried < turns * attemptsPerTurn; tried++) {
            double[] next = new double[chances.length + most];
            for (int before = 0; before < chances.length; before++) {
                for (int points = 0; points <= most; points++) {
                    next[before + points] += chances[before] * attempt[points];
                }
            }
            chances = next;
        }
        return chances;
    }

    /** The chance of each number of points from one attempt. */
    private double[] attempt(double edge) {
        double[] chances = new double[MOST_POINTS + 1];
        chances[0] = 1;
        for (int points = 1; points <= MOST_POINTS; points++) {
            chances[points] = chanceOfPoints.getOrDefault(points, 0.0) * Math.exp(worthOfRating * edge);
            chances[0] -= chances[points];
        }
        return chances;
    }
}
