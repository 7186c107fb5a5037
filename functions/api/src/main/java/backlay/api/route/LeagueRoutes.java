package backlay.api.route;

import static backlay.api.route.RouteAccess.OPERATOR;
import static backlay.api.route.RouteAccess.PUBLIC;

import backlay.api.input.EventForm;
import backlay.api.input.Fields;
import backlay.api.input.Paging;
import backlay.api.input.Value;
import backlay.api.json.EventJson;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.command.Command;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Leagues, and the settings that their events take from them. */
record LeagueRoutes(ViewReader reader) {
    private static final List<String> SETTINGS =
            List.of("name", "markets", "inPlay", "betDelaySeconds", "enabled", "aliases", "espn");

    /** It becomes part of an address, so it can hold nothing that would lead elsewhere. */
    private static final Pattern ESPN_PATH = Pattern.compile("[a-z][a-z-]{0,31}/[a-z0-9][a-z0-9._-]{0,63}");

    private static final int MAX_ALIASES = 500;

    /** A {@code WINNER} market needs its outcomes named, so no game can be given one unasked. */
    private static final List<MarketKind> AUTOMATIC_KINDS = Stream.of(MarketKind.values())
            .filter(kind -> kind != MarketKind.WINNER)
            .toList();

    List<Route> routes() {
        return List.of(
                Route.get("/v1/leagues", PUBLIC, this::list).withQuery(Paging.and()),
                Route.put("/v1/leagues/{league}", OPERATOR, LeagueRoutes::put).withBody(SETTINGS));
    }

    private Action list(Call call) {
        return call.page(span -> reader.inOrder(Tables.HOME.leagues(), span), EventJson::league);
    }

    private static Action put(Call call) {
        String id = Value.of("The league's id", call.segment("league")).id();
        Fields body = call.body();
        League.Change change = new League.Change(
                body.optional("name", Value::text),
                body.optional("markets", LeagueRoutes::kinds),
                body.optional("inPlay", Value::flag),
                body.optional("betDelaySeconds", EventForm::betDelay),
                body.optional("enabled", Value::flag),
                body.optional("aliases", aliases -> aliases.textsByName(MAX_ALIASES)),
                body.optional("espn", LeagueRoutes::espnPath));
        return Action.Submit.toHome(new Command.PutLeague(id, change));
    }

    private static List<MarketKind> kinds(Value list) {
        return list.list(AUTOMATIC_KINDS.size(), item -> item.choice(AUTOMATIC_KINDS, Enum::name)).stream()
                .distinct()
                .toList();
    }

    private static String espnPath(Value value) {
        String path = value.text().toLowerCase(Locale.ROOT);
        if (!ESPN_PATH.matcher(path).matches()) {
            throw value.invalid(
                    "must be a sport and a league as in ESPN's addresses, such as football/college-football");
        }
        return path;
    }
}
