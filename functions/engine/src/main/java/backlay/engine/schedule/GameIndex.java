package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Refusals;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.Fixture;
import backlay.engine.event.SourceId;
import backlay.engine.event.Teams;
import backlay.engine.id.ChosenIds;
import backlay.engine.league.League;
import backlay.engine.partition.Outbox;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The index of games, retired ones included: by the ids that sources know them by, and by who plays whom. Home's covers
 * the whole exchange, by the word of the other partitions, whose own know only which of their events have retired.
 */
public final class GameIndex {
    /** An index as immutable values. The events that are still here are indexed again from themselves. */
    public record Saved(List<Fixture> retired, List<Away> away) {
        public static final Saved EMPTY = new Saved(List.of(), List.of());
    }

    /**
     * An event in another partition.
     *
     * @param fetchedAt when the newest polled report that was passed on to it was fetched
     */
    public record Away(Fixture fixture, @Nullable Long fetchedAt) {}

    /** The teams are as {@link League#teamKey} gives them. */
    private record Matchup(String league, String home, String away) {}

    private final Outbox outbox;
    private final Leagues leagues;
    private final Events events;
    private final Map<String, Fixture> retired = new LinkedHashMap<>();
    private final Map<String, Away> away = new LinkedHashMap<>();

    /** Away from home: what home was last told of each event. Sources are left out, as it is home that gives them. */
    private final Map<String, Fixture> listed = new HashMap<>();

    private final Map<SourceId, String> eventsBySource = new HashMap<>();

    /** It may still list an event under teams that it no longer has, so what is found here is checked. */
    private final Map<Matchup, Set<String>> eventsByMatchup = new HashMap<>();

    public GameIndex(Outbox outbox, Leagues leagues, Events events, Saved saved) {
        this.outbox = outbox;
        this.leagues = leagues;
        this.events = events;
        saved.retired.forEach(fixture -> retired.put(fixture.event(), fixture));
        saved.away.forEach(game -> away.put(game.fixture.event(), game));
        if (!outbox.isHome()) {
            events.all().forEach(event -> listed.put(event.id(), listing(event)));
        }
        reindex();
    }

    public Saved save() {
        return new Saved(List.copyOf(retired.values()), List.copyOf(away.values()));
    }

    public boolean isRetired(String event) {
        return retired.containsKey(event);
    }

    public Optional<Fixture> find(SourceId source) {
        return Optional.ofNullable(eventsBySource.get(source)).map(this::fixture);
    }

    /** Every game of these teams, this way round, in no order. */
    public List<Fixture> meetings(String league, Teams teams) {
        League known = leagues.find(league);
        if (known == null) {
            return List.of();
        }
        Matchup matchup = matchup(known, teams);
        return eventsByMatchup.getOrDefault(matchup, Set.of()).stream()
                .map(this::fixture)
                .filter(game -> matchup.equals(matchup(game)))
                .toList();
    }

    /** Whether there is, or was, such an event. Only home knows of the other partitions'. */
    public boolean has(String event) {
        return events.find(event) != null || away.containsKey(event) || isRetired(event);
    }

    /** Why an event that is not in the engine cannot be changed so. */
    public Answer.Refused missing(String event, EventChange change) {
        if (!isRetired(event)) {
            return Refusals.noEvent(event);
        }
        return change.score() != null
                ? Refusals.tooLateToCorrect(event)
                : Code.EVENT_ENDED.because("Event %s has ended, and can no longer be changed.", event);
    }

    /** An id for a game that a source is the first to report: {@code espn-401772510}, numbered on if that is taken. */
    public String newEventId(SourceId source) {
        String wanted = ChosenIds.mend(source.source() + "-" + source.id());
        for (int attempt = 1; ; attempt++) {
            String suffix = attempt == 1 ? "" : "." + attempt;
            String id = wanted.substring(0, Math.min(wanted.length(), ChosenIds.MAX_LENGTH - suffix.length())) + suffix;
            if (!has(id)) {
                return id;
            }
        }
    }

    /** Gives a game a source's id, taking it from any game that had it. */
    public void assign(SourceId source, String event) {
        String former = eventsBySource.put(source, event);
        if (former != null) {
            setSources(
                    former,
                    fixture(former).sources().stream()
                            .filter(known -> !known.equals(source))
                            .toList());
        }
        setSources(
                event,
                Stream.concat(fixture(event).sources().stream(), Stream.of(source))
                        .toList());
    }

    /** To be called when an event is made, or its league or teams may have changed. */
    public void index(Event event) {
        index(event.fixture());
    }

    /** To be called when a league's aliases have changed. */
    void reindex() {
        eventsByMatchup.clear();
        retired.values().forEach(this::index);
        away.values().forEach(game -> index(game.fixture));
        events.all().forEach(this::index);
    }

    public void retire(Event event) {
        retired.put(event.id(), event.fixture());
        if (listed.remove(event.id()) != null) {
            outbox.tellHome(new PartitionMessage.Listed(listing(event), true));
        }
    }

    /** To be called after any change to an event, so that home's index keeps up. */
    public void list(Event event) {
        if (!outbox.isHome()) {
            Fixture listing = listing(event);
            if (!listing.equals(listed.put(event.id(), listing))) {
                outbox.tellHome(new PartitionMessage.Listed(listing, false));
            }
        }
    }

    /** Takes in an event of another partition's: one that it has told of, or that home is about to give it. */
    public void receive(PartitionMessage.Listed message) {
        String event = message.fixture().event();
        Away known = away.get(event);
        Fixture fixture = message.fixture().withSources(known == null ? List.of() : known.fixture.sources());
        if (message.retired()) {
            away.remove(event);
            retired.put(event, fixture);
        } else {
            away.put(event, new Away(fixture, known == null ? null : known.fetchedAt));
        }
        index(fixture);
    }

    /** Has another partition make a game, and indexes it at once so that the next report finds it. */
    public void openAway(PartitionMessage.NewGame game, EventDetails details) {
        outbox.send(outbox.ownerOf(game.event()), game);
        receive(new PartitionMessage.Listed(Fixture.of(game.event(), details, List.of(), List.of()), false));
        assign(game.source(), game.event());
        passedOn(game.event(), game.fetchedAt());
    }

    public boolean isAway(String event) {
        return away.containsKey(event);
    }

    /** When the newest polled report of a game was fetched, if it has had one and has not retired. */
    public @Nullable Long fetchedAt(String id) {
        Event event = events.find(id);
        Away game = away.get(id);
        return event != null ? event.fetchedAt() : game != null ? game.fetchedAt : null;
    }

    /** Notes that a report has been passed on to an event in another partition. */
    public void passedOn(String event, @Nullable Long fetchedAt) {
        if (fetchedAt != null) {
            away.put(event, new Away(fixture(event), fetchedAt));
        }
    }

    private static Fixture listing(Event event) {
        return event.fixture().withSources(List.of());
    }

    public Fixture fixture(String id) {
        Event event = events.find(id);
        Away game = away.get(id);
        return event != null ? event.fixture() : game != null ? game.fixture : requireNonNull(retired.get(id));
    }

    private void setSources(String id, List<SourceId> sources) {
        Event event = events.find(id);
        if (event != null) {
            event.setSources(sources);
        } else if (isAway(id)) {
            away.put(id, new Away(fixture(id).withSources(sources), fetchedAt(id)));
            outbox.send(outbox.ownerOf(id), new PartitionMessage.GameSources(id, sources));
        } else {
            retired.put(id, fixture(id).withSources(sources));
        }
    }

    private void index(Fixture game) {
        if (!outbox.isHome()) {
            return;
        }
        game.sources().forEach(source -> eventsBySource.put(source, game.event()));
        if (game.teams() != null) {
            eventsByMatchup
                    .computeIfAbsent(matchup(game), none -> new HashSet<>())
                    .add(game.event());
        }
    }

    private Matchup matchup(Fixture game) {
        return matchup(requireNonNull(leagues.find(game.league())), requireNonNull(game.teams()));
    }

    private static Matchup matchup(League league, Teams teams) {
        return new Matchup(league.id(), league.teamKey(teams.home()), league.teamKey(teams.away()));
    }
}
