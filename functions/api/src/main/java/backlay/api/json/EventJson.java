package backlay.api.json;

import static java.util.Objects.requireNonNullElse;

import backlay.core.view.EventQueries;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventState;
import backlay.engine.event.Lines;
import backlay.engine.event.SourceId;
import backlay.engine.league.League;
import backlay.engine.market.MarketState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Events, each with its markets whole, and their leagues. */
public final class EventJson {
    private static final String CANNOT_BE_POLLED =
            "This league is enabled, but no feed can poll it. Set espn to its path at ESPN, such as soccer/eng.2.";

    private EventJson() {}

    public static Serializer event(EventState event, List<MarketState> markets) {
        EventDetails details = event.details();
        return json -> json.text("id", event.id())
                .text("kind", details.kind())
                .text("league", details.league())
                .text("name", details.title())
                .text("home", details.home())
                .text("away", details.away())
                .time("startsAt", details.startsAt())
                .time("dayStartsAt", details.dayStartsAt())
                .flag("preseason", details.preseason())
                .text("status", details.status())
                .number("version", requireNonNullElse(event.version(), 0L))
                .time("settlesAt", event.settlesAt())
                .time("voidsAt", event.voidsAt())
                .object("score", details.score(), MarketJson::score)
                .object("lines", details.lines(), EventJson::lines)
                .number("betDelaySeconds", details.betDelaySeconds())
                .text("replaces", event.replaces())
                .object("sources", sources(event.sources()))
                .texts(
                        "overrides",
                        event.overrides().stream().map(EventJson::word).toList())
                .objects("markets", markets, MarketJson::market);
    }

    public static Serializer listing(EventQueries.Listing listing) {
        return event(listing.event(), listing.markets());
    }

    public static Serializer league(League league) {
        return json -> json.text("id", league.id())
                .text("name", league.name())
                .flag("enabled", league.enabled())
                .text("espn", league.espn())
                .text("sport", league.sport())
                .text("warning", league.enabled() && league.espn() == null ? CANNOT_BE_POLLED : null)
                .texts("markets", league.markets().stream().map(Enum::name).toList())
                .flag("inPlay", league.inPlay())
                .number("betDelaySeconds", league.betDelaySeconds())
                .object("aliases", aliases -> league.aliases().forEach(aliases::text));
    }

    /** The field's name in an event's JSON. */
    public static String word(EventField field) {
        return switch (field) {
            case LEAGUE -> "league";
            case HOME -> "home";
            case AWAY -> "away";
            case STARTS_AT -> "startsAt";
            case STATUS -> "status";
            case SCORE -> "score";
            case LINES -> "lines";
            case BET_DELAY_SECONDS -> "betDelaySeconds";
        };
    }

    private static Serializer lines(Lines lines) {
        return json -> json.line("spread", lines.spread()).line("total", lines.total());
    }

    /** A game that came back under a new id has two from one source, of which the newer is shown. */
    private static Serializer sources(List<SourceId> sources) {
        Map<String, String> newest = new LinkedHashMap<>();
        sources.forEach(known -> newest.put(known.source(), known.id()));
        return json -> newest.forEach(json::text);
    }
}
