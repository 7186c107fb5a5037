package backlay.exchange.feed.file;

import backlay.engine.id.ChosenIds;
import backlay.exchange.feed.Ids;
import backlay.exchange.feed.UnreadableException;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The operator's own list: {@code league,home,away,startsAt}, and perhaps {@code homeScore,awayScore} and {@code id}. */
final class PlainCsv implements Layout {
    @Override
    public String source() {
        return "csv";
    }

    @Override
    public Columns columns() {
        return new Columns("startsAt", "", "", "home", "away");
    }

    @Override
    public boolean recognises(Header header) {
        return header.has("home", "away", "startsAt");
    }

    @Override
    public @Nullable ZoneId zone(@Nullable ZoneId chosen) {
        return chosen;
    }

    @Override
    public boolean keepsToOneYear() {
        return true;
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public Optional<String> league(Row row) throws UnreadableException {
        String league = row.text("league");
        if (!league.isEmpty() && !ChosenIds.isValid(league)) {
            throw row.unexpected("league", Ids.FORM + ", such as NFL");
        }
        return league.isEmpty() ? Optional.empty() : Optional.of(league);
    }

    /** Without an id, only the exact start tells a doubleheader's games apart in a file that lists just one of them. */
    @Override
    public Game game(Row row, String league, Start start) throws UnreadableException {
        String home = row.team("home");
        String away = row.team("away");
        String meeting = row.text("id").isEmpty() ? start.instant().toString() : row.text("id");
        return new Game(Game.idOf(league, home, away, meeting), home, away, row.score("homeScore", "awayScore"));
    }
}
