package backlay.feeds.file;

import backlay.engine.event.Line;
import backlay.engine.event.Lines;
import backlay.feeds.UnreadableException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** nflverse's games.csv: every NFL game since 1999, with its lines. */
final class Nflverse extends Layout {
    private static final BigDecimal QUARTERS_IN_A_POINT = BigDecimal.valueOf(4);
    private static final Pattern ROUNDS = Pattern.compile("pre|reg|wc|div|con|sb");

    Nflverse() {
        super(
                "nflverse",
                US_EASTERN,
                new Columns("gameday", "gametime", "weekday", "home_team", "away_team"),
                /* needed= */ List.of("game_type", "gameday", "away_team", "home_team"),
                /* scores= */ List.of("home_score", "away_score"),
                /* optional= */ List.of("season", "week", "spread_line", "total_line"));
    }

    @Override
    Optional<String> league(SheetRow row) {
        return Optional.of("NFL");
    }

    @Override
    boolean isPreseason(SheetRow row) throws UnreadableException {
        return Header.key(row.text("game_type")).equals("pre");
    }

    @Override
    FileGame game(SheetRow row, String league, Start start) throws UnreadableException {
        String home = row.team("home_team");
        String away = row.team("away_team");
        String round = row.keyword("game_type", ROUNDS, "PRE, REG, WC, DIV, CON or SB");
        // Its own game_id holds the week, and so changes when a game is put off.
        String id = FileGame.idOf(league, start.season(), round, home, away);
        return new FileGame(id, home, away, row.score("home_score", "away_score"), lines(row));
    }

    /** Its spread is the margin by which home is favoured: the handicap with the other sign. */
    private static @Nullable Lines lines(SheetRow row) throws UnreadableException {
        Line margin = line(row, "spread_line");
        Line total = line(row, "total_line");
        if (total != null && total.quarters() <= 0) {
            throw row.unexpected("total_line", "more than 0");
        }
        return margin == null && total == null ? null : new Lines(margin == null ? null : margin.negated(), total);
    }

    private static @Nullable Line line(SheetRow row, String column) throws UnreadableException {
        if (row.value(column).isEmpty()) {
            return null;
        }
        try {
            return new Line(row.decimal(column).multiply(QUARTERS_IN_A_POINT).intValueExact());
        } catch (ArithmeticException e) {
            throw row.unexpected(column, "a multiple of 0.25");
        }
    }
}
