package backlay.engine.schedule;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.league.League;
import backlay.engine.runtime.Configuration;
import java.util.List;

/** What the operator says about leagues. */
public record LeagueHandler(
        Configuration config, Leagues leagues, Events events, GameIndex gameIndex, Feeds feeds, EventRules rules) {
    /** Its events take up the new settings at once. The kinds of market are for games to come. */
    public Answer put(Command.PutLeague command) {
        League.Change change = command.change();
        League before = leagues.find(command.league());
        League league =
                requireNonNullElse(before, League.named(command.league())).with(change);
        if (change.markets() != null && !config.followsRules1()) {
            league = league.withChosenMarkets();
        }
        if (change.espn() != null) {
            league = league.atEspn(change.espn());
        }
        leagues.put(league);
        if (change.aliases() != null) {
            gameIndex.reindex();
        }
        if (!league.enabled()) {
            feeds.forget(league.id());
        }
        reviewEventsOf(league);
        return new Answer.OfLeague(league, before == null);
    }

    public void receive(PartitionMessage.LeagueCopy copy) {
        reviewEventsOf(leagues.put(copy.league()));
    }

    /** Two partitions can meet a new league at once, and spell it differently. Its events then take home's spelling. */
    private void reviewEventsOf(League league) {
        for (Event event : List.copyOf(events.all())) {
            if (event.details().league().equalsIgnoreCase(league.id())) {
                event.describe(event.details().inLeague(league.id()));
                rules.review(event);
            }
        }
    }
}
