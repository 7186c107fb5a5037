package backlay.engine.market;

import static java.util.Objects.requireNonNull;

import backlay.engine.event.EventDetails;
import backlay.engine.event.Line;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import backlay.engine.odds.Ladder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a market is about, as its bettors read it.
 *
 * @param ladder the only odds that its orders may name, if it has one
 */
public record MarketSpec(
        MarketKind kind,
        String name,
        List<Outcome> outcomes,
        @Nullable Line line,
        @Nullable Ladder ladder) {

    public static final int MAX_OUTCOMES = 64;

    /** A market that a game's score decides. Its names follow from the teams and the line. */
    public static MarketSpec onScore(MarketKind kind, @Nullable Line line, @Nullable Ladder ladder, Teams teams) {
        Outcome home = new Outcome("home", teams.home());
        Outcome away = new Outcome("away", teams.away());
        return switch (kind) {
            case MONEYLINE -> new MarketSpec(kind, "Moneyline", List.of(home, away), null, ladder);
            case THREE_WAY ->
                new MarketSpec(kind, "Result", List.of(home, new Outcome("draw", "Draw"), away), null, ladder);
            case SPREAD -> {
                Line handicap = requireNonNull(line);
                List<Outcome> sides = List.of(
                        new Outcome("home", teams.home() + " " + handicap.signed()),
                        new Outcome(
                                "away", teams.away() + " " + handicap.negated().signed()));
                yield new MarketSpec(kind, "Spread " + handicap.signed(), sides, line, ladder);
            }
            case TOTAL -> {
                List<Outcome> sides =
                        List.of(new Outcome("over", "Over " + line), new Outcome("under", "Under " + line));
                yield new MarketSpec(kind, "Total " + requireNonNull(line), sides, line, ladder);
            }
            case WINNER -> throw new IllegalArgumentException("no score decides a WINNER market");
        };
    }

    public boolean isDecidedByScore() {
        return kind != MarketKind.WINNER;
    }

    /** Whether an event that has that market needs no other for this. */
    public boolean asksTheSameAs(MarketSpec other) {
        return kind == other.kind && (isDecidedByScore() ? Objects.equals(line, other.line) : name.equals(other.name));
    }

    /** The same market, under the names that its event has now. */
    public MarketSpec renamed(EventDetails event) {
        return isDecidedByScore() ? onScore(kind, line, ladder, event.teams()) : this;
    }

    /** The place of an outcome in {@link #outcomes}, or -1. */
    public int indexOf(String outcome) {
        for (int index = 0; index < outcomes.size(); index++) {
            if (outcomes.get(index).id().equals(outcome)) {
                return index;
            }
        }
        return -1;
    }

    public List<String> outcomeIds() {
        return outcomes.stream().map(Outcome::id).toList();
    }

    /** The one way in which it can half-settle, if its line is a quarter. */
    public Optional<MarketResult> halfResult() {
        if (line == null || line.quarters() % 2 == 0) {
            return Optional.empty();
        }
        int margin = Math.floorMod(kind == MarketKind.SPREAD ? line.quarters() : -line.quarters(), 4);
        return Optional.of(byMargin(margin == 1 ? 1 : -1, MarketResult.voided(VoidReason.PUSH)));
    }

    public MarketResult result(Score score) {
        int lead = 4 * (score.home() - score.away());
        return switch (kind) {
            case MONEYLINE -> byMargin(lead, MarketResult.voided(VoidReason.TIE));
            case THREE_WAY -> byMargin(lead, MarketResult.won(List.of("draw")));
            case SPREAD -> byMargin(lead + requireNonNull(line).quarters(), MarketResult.voided(VoidReason.PUSH));
            case TOTAL ->
                byMargin(
                        4 * (score.home() + score.away()) - requireNonNull(line).quarters(),
                        MarketResult.voided(VoidReason.PUSH));
            case WINNER -> throw new IllegalStateException("no score decides a WINNER market");
        };
    }

    /**
     * The first outcome wins by a margin above zero, and the last by one below. A quarter line is half a bet on the line
     * to each side of it, so at a margin of one quarter, one half wins and the other is level.
     */
    private MarketResult byMargin(int quarters, MarketResult level) {
        if (quarters == 0) {
            return level;
        }
        Outcome winner = outcomes.get(quarters > 0 ? 0 : outcomes.size() - 1);
        return new MarketResult(List.of(winner.id()), Math.abs(quarters) == 1, null);
    }
}
