package backlay.engine.rules1;

import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Fixture;
import backlay.engine.event.Report;
import backlay.engine.event.SourceId;
import backlay.engine.league.League;
import backlay.engine.partition.Outbox;
import backlay.engine.runtime.LogClock;
import backlay.engine.schedule.Event;
import backlay.engine.schedule.Events;
import backlay.engine.schedule.GameIndex;
import backlay.engine.schedule.Leagues;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes what feeds and files say. Home finds the game that each report is about, and that game's partition reads it.
 */
record Rules1ReportHandler(
        LogClock clock,
        Outbox outbox,

        Leagues leagues,
        Events events,
        GameIndex gameIndex,
        Rules1Lifecycle lifecycle,
        Rules1ReportReader reader) {
    private enum Effect {
        CREATED,
        CHANGED,
        IGNORED
    }

    /** Where some reports came from, and the request that is counting their effects, if one is. */
    private record Delivery(String source, @Nullable Long fetchedAt, Request.@Nullable Token counting) {}

    /** A file's reports, or those of the operator's own feed. They are as old as their arrival. */
    Answer report(Command.ReportGames command, Request request) {
        List<Effect> effects = takeAll(new Delivery(command.source(), null, request.token()), command.reports());
        return new Answer.Reported(
                Collections.frequency(effects, Effect.CREATED),
                Collections.frequency(effects, Effect.CHANGED),
                Collections.frequency(effects, Effect.IGNORED));
    }

    /** A polled feed's reports, which outrank files'. */
    void report(Command.Polled command) {
        takeAll(new Delivery(command.source(), command.fetchedAt(), null), command.reports());
    }

    void receive(PartitionMessage.NewGame message) {
        if (events.find(message.event()) == null && !gameIndex.isRetired(message.event())) {
            Event event =
                    lifecycle.open(message.event(), message.game().asNewEvent().orElseThrow(), message.replaces());
            event.setSources(List.of(message.source()));
            reader.readFirst(event, message.fetchedAt());
        }
        // Otherwise the operator made an event of that very id at the same moment, and the next report will find it.
    }

    void receive(PartitionMessage.GameReport message) {
        Event event = events.find(message.event());
        boolean changed = event != null
                && event.details().kind() == EventKind.GAME
                && reader.read(event, message.game(), message.fetchedAt());
        if (changed && message.counting() != null) {
            outbox.tellHome(new PartitionMessage.GameChanged(message.counting()));
        }
    }

    /** New ids join their games nearest first, so that one game of a doubleheader cannot take the other's place. */
    private List<Effect> takeAll(Delivery delivery, List<Report> reports) {
        Map<String, Long> gaps = new HashMap<>();
        reports.forEach(report -> gaps.computeIfAbsent(report.id(), first -> gapToJoin(delivery.source, report)));
        List<Effect> effects = new ArrayList<>();
        reports.stream()
                .sorted(Comparator.comparingLong(report -> gaps.getOrDefault(report.id(), 0L)))
                .forEachOrdered(report -> effects.add(take(delivery, report)));
        return effects;
    }

    private long gapToJoin(String source, Report report) {
        EventDetails game = report.game().asNewEvent().orElseThrow();
        return gameIndex.find(new SourceId(source, report.id())).isPresent()
                ? 0
                : match(source, game)
                        .map(known -> Math.abs(known.startsAt() - game.startsAt()))
                        .orElse(0L);
    }

    private Effect take(Delivery delivery, Report report) {
        SourceId source = new SourceId(delivery.source, report.id());
        EventDetails game = report.game().asNewEvent().orElseThrow();
        Optional<Fixture> known = gameIndex.find(source);
        if (known.isPresent() && isOutranked(known.get(), delivery)) {
            return Effect.IGNORED;
        }
        if (known.isPresent() && !known.get().isRevivedBy(game, clock.now())) {
            return update(known.get().event(), report.game(), delivery) ? Effect.CHANGED : Effect.IGNORED;
        }
        Optional<Fixture> match = match(delivery.source, game);
        if (match.isEmpty()) {
            open(new PartitionMessage.NewGame(
                    gameIndex.newEventId(source),
                    report.game(),
                    source,
                    known.map(Fixture::event).orElse(null),
                    delivery.fetchedAt,
                    null));
            return Effect.CREATED;
        }
        if (isOutranked(match.get(), delivery)) {
            return Effect.IGNORED;
        }
        gameIndex.assign(source, match.get().event());
        // Taking on the id is a change, whatever the report says, so there is nothing left to count.
        update(match.get().event(), report.game(), new Delivery(delivery.source, delivery.fetchedAt, null));
        return gameIndex.isRetired(match.get().event()) ? Effect.IGNORED : Effect.CHANGED;
    }

    private void open(PartitionMessage.NewGame game) {
        EventDetails details = game.game().asNewEvent().orElseThrow();
        if (outbox.ownerOf(game.event()) == outbox.partition()) {
            Event event = lifecycle.open(game.event(), details, game.replaces());
            gameIndex.assign(game.source(), event.id());
            reader.readFirst(event, game.fetchedAt());
        } else {
            gameIndex.openAway(
                    game, details.inLeague(leagues.named(details.league()).id()));
        }
    }

    /** Once a game has been polled, neither a file nor an older poll has any say. */
    private boolean isOutranked(Fixture game, Delivery delivery) {
        Long newest = gameIndex.fetchedAt(game.event());
        return newest != null && (delivery.fetchedAt == null || delivery.fetchedAt < newest);
    }

    /** Says whether the report is known to have changed anything. */
    private boolean update(String id, EventChange report, Delivery delivery) {
        if (gameIndex.isAway(id)) {
            gameIndex.passedOn(id, delivery.fetchedAt);
            outbox.send(
                    outbox.ownerOf(id),
                    new PartitionMessage.GameReport(id, report, delivery.fetchedAt, delivery.counting));
        }
        Event event = events.find(id);
        return event != null && reader.read(event, report, delivery.fetchedAt);
    }

    /** The game that a report is about, though its source has not named it before. */
    private Optional<Fixture> match(String source, EventDetails report) {
        return gameIndex.meetings(report.league(), report.teams()).stream()
                .filter(game -> !game.isKnownTo(source) && !game.isRevivedBy(report, clock.now()))
                .sorted(Comparator.comparing((Fixture game) -> gap(game, report))
                        .thenComparing(Fixture::event))
                .filter(game -> gap(game, report).compareTo(Duration.ofHours(12)) <= 0 || wasMoved(game, report))
                .findFirst();
    }

    private boolean wasMoved(Fixture game, EventDetails report) {
        return Set.of("NFL", "EPL").contains(League.key(game.league()))
                && (game.status() == EventStatus.SCHEDULED || game.status() == EventStatus.POSTPONED)
                && gap(game, report).compareTo(Duration.ofDays(120)) <= 0
                && !(report.startsAt() <= clock.now() && game.startsAt() > clock.now());
    }

    private static Duration gap(Fixture game, EventDetails report) {
        return Duration.ofMillis(game.startsAt() - report.startsAt()).abs();
    }
}
