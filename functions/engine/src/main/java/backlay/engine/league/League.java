package backlay.engine.league;

import static java.util.Objects.requireNonNullElse;

import backlay.engine.event.EventChange;
import backlay.engine.event.Teams;
import backlay.engine.market.MarketKind;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A league as it stands.
 *
 * @param id as it was first spelled; ids are compared ignoring case
 * @param enabled whether a polled feed is asked about it
 * @param aliases from a team's other name to its name, beyond those that are built in
 * @param markets the kinds that each new game gets
 * @param inPlay whether its markets stay open while a game is live
 * @param espn where ESPN's scoreboard for it is, such as {@code football/nfl}
 * @param sport in lower case, once a path or a source has named it
 * @param marketsChosen whether the operator set {@code markets}, which its sport then leaves alone
 */
public record League(
        String id,
        String name,
        boolean enabled,
        List<MarketKind> markets,
        boolean inPlay,
        int betDelaySeconds,
        SortedMap<String, String> aliases,
        @Nullable String espn,
        @Nullable String sport,
        @Nullable Boolean marketsChosen) {
    public static final int DEFAULT_BET_DELAY_SECONDS = 5;
    public static final int MAX_BET_DELAY_SECONDS = 600;

    public static final List<League> BUILT_IN = List.of(
            of("NFL", "NFL", MarketKind.MONEYLINE),
            of("NBA", "NBA", MarketKind.MONEYLINE),
            of("MLB", "MLB", MarketKind.MONEYLINE),
            of("NHL", "NHL", MarketKind.MONEYLINE),
            of("EPL", "Premier League", MarketKind.THREE_WAY));

    /** New values for some settings. One that is null stays as it is. */
    public record Change(
            @Nullable String name,
            @Nullable List<MarketKind> markets,
            @Nullable Boolean inPlay,
            @Nullable Integer betDelaySeconds,
            @Nullable Boolean enabled,
            @Nullable SortedMap<String, String> aliases,
            @Nullable String espn) {}

    /** A league of which nothing is known but its id. */
    public static League named(String id) {
        return new League(
                id,
                id,
                false,
                List.of(MarketKind.MONEYLINE),
                true,
                DEFAULT_BET_DELAY_SECONDS,
                Collections.emptySortedMap(),
                null,
                null,
                null);
    }

    /** What ids that differ only in case have in common. */
    public static String key(String id) {
        return id.toUpperCase(Locale.ROOT);
    }

    public League with(Change change) {
        return new League(
                id,
                requireNonNullElse(change.name, name),
                requireNonNullElse(change.enabled, enabled),
                requireNonNullElse(change.markets, markets),
                requireNonNullElse(change.inPlay, inPlay),
                requireNonNullElse(change.betDelaySeconds, betDelaySeconds),
                requireNonNullElse(change.aliases, aliases),
                change.espn != null ? change.espn : espn,
                sport,
                marketsChosen);
    }

    public League withChosenMarkets() {
        return new League(id, name, enabled, markets, inPlay, betDelaySeconds, aliases, espn, sport, true);
    }

    /** Soccer is often drawn after 90 minutes, which would void a moneyline, so the default for it is the three-way market. */
    public League inSport(String named) {
        boolean drawsCount = named.equals(EventChange.SOCCER)
                && marketsChosen == null
                && markets.equals(List.of(MarketKind.MONEYLINE));
        return new League(
                id,
                name,
                enabled,
                drawsCount ? List.of(MarketKind.THREE_WAY) : markets,
                inPlay,
                betDelaySeconds,
                aliases,
                espn,
                named,
                marketsChosen);
    }

    /** With a path at ESPN, whose first part is the sport. */
    public League atEspn(String path) {
        return with(new Change(null, null, null, null, null, null, path)).inSport(path.split("/", 2)[0]);
    }

    /** What all the games of two teams in this league have in common, whichever is at home and however they are spelled. */
    public List<String> pairing(Teams teams) {
        Stream<String> keys =
                Stream.of(teams.home(), teams.away()).map(this::teamKey).sorted();
        return Stream.concat(Stream.of(key(id)), keys).toList();
    }

    /** What all the names of one team have in common. */
    public String teamKey(String team) {
        String folded = TeamNames.fold(team);
        for (Map.Entry<String, String> alias : aliases.entrySet()) {
            if (TeamNames.fold(alias.getKey()).equals(folded)) {
                return TeamNames.usual(id, TeamNames.fold(alias.getValue()));
            }
        }
        return TeamNames.usual(id, folded);
    }

    /** Whether these are the same teams, the same way round. */
    public boolean areSame(Teams these, Teams those) {
        return these.equals(those)
                || (teamKey(these.home()).equals(teamKey(those.home()))
                        && teamKey(these.away()).equals(teamKey(those.away())));
    }

    /** Whether the home teams are the same, or the away teams are. */
    public boolean shareASide(Teams these, Teams those) {
        return teamKey(these.home()).equals(teamKey(those.home()))
                || teamKey(these.away()).equals(teamKey(those.away()));
    }

    private static League of(String id, String name, MarketKind market) {
        return named(id).with(new Change(name, List.of(market), null, null, true, null, null));
    }
}
