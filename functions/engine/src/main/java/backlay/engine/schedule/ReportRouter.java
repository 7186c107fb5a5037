package backlay.engine.schedule;

import backlay.engine.command.Answer;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Request;
import backlay.engine.event.EventDetails;
import backlay.engine.event.Fixture;
import backlay.engine.event.Report;
import backlay.engine.event.SourceId;
import backlay.engine.event.Teams;
import backlay.engine.evidence.Lookalike;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.league.League;
import backlay.engine.league.TeamNames;
import backlay.engine.partition.Outbox;
import backlay.engine.preview.EventPreview;
import backlay.engine.runtime.LogClock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Home's part in a delivery of reports: it sends each to its game, or makes the game, and counts what came of it. */
record ReportRouter(
        LogClock clock,
        Outbox outbox,
        Leagues leagues,
        GameIndex gameIndex,
        Duplicates duplicates,
        ReportHandler handler) {
    /**
     * Where some reports came from, and what is wanted of them.
     *
     * @param counting the request that waits for their counts, if one does
     * @param preview whether nothing may change
     * @param fromFile whether they are consecutive games of a file, where another sender may give only those that changed
     */
    record Delivery(
            String source,
            @Nullable Long fetchedAt,
            Request.@Nullable Token counting,
            boolean preview,
            boolean fromFile) {}

    /** What came of a delivery here. Another partition's report counts as ignored until that partition says otherwise. */
    static final class Tally {
        int created;
        int changed;
        final List<String> remarks = new ArrayList<>();
        final List<EventPreview> previews = new ArrayList<>();

        Answer.Reported counts(int sent, int skipped) {
            return new Answer.Reported(
                    created,
                    changed,
                    sent - created - changed,
                    skipped == 0 ? null : skipped,
                    remarks.isEmpty() ? null : List.copyOf(remarks));
        }
    }

    Tally route(Delivery delivery, List<Report> reports) {
        Tally tally = new Tally();
        List<Report> games = new ArrayList<>();
        for (Report report : reports) {
            String fault = faultOfTeams(report.details());
            if (fault == null) {
                games.add(report);
            } else {
                tally.remarks.add(report.id() + ": " + fault);
            }
        }
        GameMatcher matcher = new GameMatcher(clock, leagues, gameIndex, delivery.source, games);
        games.forEach(report -> route(delivery, report, matcher, tally));
        return tally;
    }

    private @Nullable String faultOfTeams(EventDetails game) {
        Teams teams = game.teams();
        if (TeamNames.isPlaceholder(teams.home()) || TeamNames.isPlaceholder(teams.away())) {
            return game.title() + " is passed over until both teams are known.";
        }
        return leagues.orDefault(game.league()).areSame(teams, teams.swapped())
                ? game.title() + " names one team twice."
                : null;
    }

    private void route(Delivery delivery, Report report, GameMatcher matcher, Tally tally) {
        ReceivedReport received = ReceivedReport.of(
                delivery.source, report.game(), report.unknownStatus(), delivery.fetchedAt, clock.now());
        SourceId id = new SourceId(delivery.source, report.id());
        Optional<String> formerly = gameIndex.find(id).map(Fixture::event);
        Optional<String> byId = matcher.byId(report);
        Optional<String> event = byId.or(() -> matcher.joined(report));
        EventDetails game = ReportReader.asNewGame(report.game());
        boolean premature = game.isPremature(clock.now());
        if (premature) {
            tally.remarks.add("%s: %s is not believed to be %s, since it starts at %s."
                    .formatted(report.id(), game.title(), game.status(), Instant.ofEpochMilli(game.startsAt())));
        }
        if (Stream.concat(formerly.stream(), event.stream())
                .map(gameIndex::fetchedAt)
                .anyMatch(received::isOutrankedBy)) {
            return;
        }
        if (event.isPresent()) {
            boolean joins = byId.isEmpty() && !premature;
            if (joins && !delivery.preview) {
                gameIndex.assign(id, event.get());
            }
            send(
                    new PartitionMessage.GameNews(
                            event.get(),
                            received,
                            joins,
                            matcher.listedBeside(report),
                            delivery.counting,
                            delivery.preview),
                    tally);
        } else if (!premature) {
            tally.created++;
            if (!delivery.preview) {
                Optional<String> leftOut = delivery.fromFile ? matcher.leftOutFor(report) : Optional.empty();
                String made = open(id, received, formerly.orElse(null), matcher.listedBeside(report));
                leftOut.ifPresent(older -> duplicates.suspect(older, new Lookalike(made, received, true)));
            }
        }
    }

    private void send(PartitionMessage.GameNews news, Tally tally) {
        if (gameIndex.isAway(news.event())) {
            outbox.send(outbox.ownerOf(news.event()), news);
        } else {
            ReportHandler.Effect effect = handler.read(news);
            tally.changed += effect.changed() ? 1 : 0;
            Stream.ofNullable(effect.preview()).forEach(tally.previews::add);
        }
        if (!news.preview()) {
            if (gameIndex.isAway(news.event())) {
                gameIndex.passedOn(news.event(), news.report().fetchedAt());
            }
            duplicates.copy(news.event(), news.report());
        }
    }

    private String open(SourceId id, ReceivedReport report, @Nullable String replaces, List<String> distinctFrom) {
        String event = gameIndex.newEventId(id);
        PartitionMessage.NewGame game = new PartitionMessage.NewGame(
                event, report.game(), id, replaces, report.fetchedAt(), report.unknownStatus());
        League league = leagues.named(report.details().league(), report.game().sport());
        if (outbox.ownerOf(event) == outbox.partition()) {
            handler.open(game, List.of());
            gameIndex.assign(id, event);
        } else {
            gameIndex.openAway(game, ReportReader.asNewGame(report.game()).inLeague(league.id()));
        }
        duplicates.suspect(gameIndex.fixture(event), report, distinctFrom);
        return event;
    }
}
