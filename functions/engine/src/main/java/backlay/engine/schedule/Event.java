package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventState;
import backlay.engine.event.Fixture;
import backlay.engine.event.SourceId;
import backlay.engine.evidence.Evidence;
import backlay.engine.evidence.Facts;
import backlay.engine.market.MarketState;
import backlay.engine.timer.Timers;
import backlay.engine.trading.Market;
import backlay.engine.trading.ParentEvent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** An event: what is known of it, who says so, and its markets. */
public final class Event implements ParentEvent {

    private final Events events;
    private final String id;
    final long serial;
    final List<Market> markets = new ArrayList<>(1);
    private final @Nullable String replaces;

    private List<SourceId> sources;
    private EventDetails details;
    private List<EventField> overrides;
    private @Nullable Long settlesAt;
    private @Nullable Long voidsAt;
    private Timers.@Nullable Timer timer;

    /** It has one of these two, by the rules in force. */
    @Nullable
    Evidence evidence;

    @Nullable
    Rules1Notes rules1;

    /** It rises each time that the event is told of. */
    @Nullable
    Long version;

    boolean hasHadOrder;
    boolean changed;

    Event(Events events, EventState state, long serial) {
        this.events = events;
        this.id = state.id();
        this.serial = serial;
        this.details = state.details();
        this.sources = state.sources();
        this.replaces = state.replaces();
        this.overrides = state.overrides();
        this.version = state.version();
        this.settlesAt = state.settlesAt();
        this.voidsAt = state.voidsAt();
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public EventDetails details() {
        return details;
    }

    Facts facts() {
        return new Facts(details, overrides, requireNonNull(evidence));
    }

    public Rules1Notes rules1() {
        return requireNonNull(rules1);
    }

    long version() {
        return requireNonNullElse(version, 0L);
    }

    public List<Market> markets() {
        return Collections.unmodifiableList(markets);
    }

    /** A duplicate that has given up its sources' ids still follows their reports. */
    public boolean isReported() {
        return !sources.isEmpty() || (evidence != null && evidence.identity().mergedInto() != null);
    }

    public List<EventField> overrides() {
        return overrides;
    }

    /** Once it has, its teams are what somebody bet on. */
    public boolean hasHadOrder() {
        return hasHadOrder;
    }

    /** Whether anybody has a bet or a live order on it. */
    boolean hasPositions() {
        return markets.stream().anyMatch(market -> !market.positions.isEmpty());
    }

    /** When its newest polled report was fetched, if it has had one. */
    @Nullable
    Long fetchedAt() {
        return evidence != null
                ? evidence.contact().fetchedAt()
                : rules1().coverage.fetchedAt();
    }

    List<SourceId> sources() {
        return sources;
    }

    public void setSources(List<SourceId> next) {
        if (!next.equals(sources)) {
            sources = next;
            events.noteUnreviewed(this);
            events.note(this);
        }
    }

    public EventState state() {
        return new EventState(
                id,
                details,
                sources,
                overrides,
                markets.stream().map(Market::id).toList(),
                replaces,
                version,
                settlesAt,
                voidsAt);
    }

    Fixture fixture() {
        return Fixture.of(id, details, overrides, sources)
                .mergedInto(evidence == null ? null : evidence.identity().mergedInto());
    }

    public List<MarketState> marketStates() {
        return markets.stream().map(Market::state).toList();
    }

    public void establish(Facts facts) {
        describe(facts.details());
        override(facts.overrides());
        if (evidence != null
                && !evidence.identity().heldBack().equals(facts.identity().heldBack())) {
            raiseVersion();
        }
        evidence = facts.evidence();
        if (version == null) {
            rules1 = null;
            version = 0L;
            raiseVersion();
        }
    }

    public void describe(EventDetails next) {
        EventDetails before = details;
        if (!next.equals(before)) {
            details = next;
            events.note(this);
            if (!next.title().equals(before.title()) || !next.league().equals(before.league())) {
                markets.forEach(Market::rename);
            }
        }
    }

    public void override(Collection<EventField> fields) {
        List<EventField> next = fields.stream().sorted().toList();
        if (!next.equals(overrides)) {
            overrides = next;
            events.note(this);
        }
    }

    /** Shows when its money will move if nothing more is said. */
    void announce(@Nullable Long nextSettlesAt, @Nullable Long nextVoidsAt) {
        if (!Objects.equals(settlesAt, nextSettlesAt) || !Objects.equals(voidsAt, nextVoidsAt)) {
            settlesAt = nextSettlesAt;
            voidsAt = nextVoidsAt;
            events.note(this);
        }
    }

    @Override
    public void raiseVersion() {
        if (version != null) {
            events.note(this);
        }
    }

    @Override
    public void noteOrder() {
        hasHadOrder = true;
    }

    @Override
    public void reviewSoon() {
        events.noteUnreviewed(this);
    }

    /** Replaces its one timer. */
    public void wakeAt(OptionalLong dueAt, Runnable action) {
        timer = events.timers.replace(timer, dueAt, serial, action);
    }
}
