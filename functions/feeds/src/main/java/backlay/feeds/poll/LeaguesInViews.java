package backlay.feeds.poll;

import backlay.core.view.NotReadyException;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Tables;
import backlay.core.view.UnsettledBets;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.engine.id.Partitions;
import backlay.engine.league.League;
import backlay.protocol.store.StoreException;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The enabled leagues, for a poller that can read the views. */
public record LeaguesInViews(Views views, Partitions partitions) implements FeedPoller.EnabledLeagues {
    private static final Logger LOG = LoggerFactory.getLogger(LeaguesInViews.class);

    @Override
    public Optional<List<EnabledLeague>> read() {
        Query<League> all = Tables.HOME.leagues().first(10_000);
        try {
            Reading reading = views.read(List.of(all));
            return reading.isWhole()
                    ? Optional.of(reading.values(all).stream()
                            .filter(League::enabled)
                            .map(league -> new EnabledLeague(league.id(), league.espn()))
                            .toList())
                    : Optional.empty();
        } catch (StoreException e) {
            LOG.warn("Cannot read which leagues are enabled: {}", e.getMessage());
            return Optional.empty();
        }
    }

    @Override
    public Optional<Boolean> awaitsScores(String league) {
        try {
            return Optional.of(new UnsettledBets(new ViewReader(views, partitions)).awaitScoresIn(league));
        } catch (StoreException | NotReadyException e) {
            LOG.warn("Cannot read whether {} has bets: {}", league, e.getMessage());
            return Optional.empty();
        }
    }
}
