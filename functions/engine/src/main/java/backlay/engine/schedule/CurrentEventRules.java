package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Fixture;
import backlay.engine.event.Report;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.monitoring.Alerts;
import backlay.engine.monitoring.Outages;
import backlay.engine.partition.EventMessageRouter;
import backlay.engine.partition.Outbox;
import backlay.engine.partition.PendingRequests;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.settlement.Settler;
import backlay.engine.trading.ChangeTracker;
import backlay.engine.trading.Deferred;
import backlay.engine.trading.KeptBets;
import backlay.engine.trading.Market;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Today's rules about events, put together, and which part of them each command or message is for. */
public final class CurrentEventRules implements EventRules {

    /** What these rules keep apart from the events. */
    public record Saved(List<Duplicates.Copying> copyings, List<DeliveredFiles.Saved> files) {

        public static final Saved EMPTY = new Saved(List.of(), List.of());
    }

    /** The statuses in which a game takes bets, or is about to pay them. */
    private static final Set<EventStatus> STOPPED_BY_DOUBT =
            EnumSet.of(EventStatus.SCHEDULED, EventStatus.LIVE, EventStatus.FINAL);

    private final LogClock clock;
    private final Outbox outbox;
    private final PendingRequests pending;
    private final Events events;
    private final ConsequenceCalculator calculator;
    private final GameIndex gameIndex;
    private final Duplicates duplicates;
    private final DeliveredFiles files;
    private final Lifecycle lifecycle;
    private final ReportReader reader;
    private final EventHandler eventHandler;
    private final ReportHandler reports;
    private final ReportRouter router;

    public CurrentEventRules(
            LogClock clock,
            Configuration config,
            Outages outages,
            Alerts alerts,
            Outbox outbox,
            PendingRequests pending,
            ChangeTracker changes,
            Leagues leagues,
            Events events,
            ConsequenceCalculator calculator,
            GameIndex gameIndex,
            Settler settler,
            Deferred deferred,
            KeptBets keptBets,
            Saved saved) {
        this.clock = clock;
        this.outbox = outbox;
        this.pending = pending;
        this.events = events;
        this.calculator = calculator;
        this.gameIndex = gameIndex;
        EventMessageRouter messages = new EventMessageRouter(outbox, this::receive);
        duplicates = new Duplicates(gameIndex, messages, saved.copyings);
        files = new DeliveredFiles(saved.files);
        lifecycle = new Lifecycle(
                clock,
                outages,
                alerts,
                leagues,
                events,
                calculator,
                gameIndex,
                settler,
                deferred,
                keptBets,
                duplicates);
        lifecycle.setTimers();
        reader = new ReportReader(clock, config, leagues);
        eventHandler = new EventHandler(
                clock,
                outbox,
                changes,
                leagues,
                events,
                calculator,
                gameIndex,
                lifecycle,
                reader,
                duplicates,
                messages);
        reports = new ReportHandler(clock, outbox, events, calculator, gameIndex, lifecycle, reader);
        router = new ReportRouter(clock, outbox, leagues, gameIndex, duplicates, reports);
    }

    public Saved save() {
        return new Saved(duplicates.save(), files.save());
    }

    @Override
    public Answer put(Command.PutEvent command) {
        return eventHandler.put(command);
    }

    @Override
    public Answer change(Command.ChangeEvent command) {
        return eventHandler.change(command);
    }

    public Answer preview(Command.ChangeEvent command) {
        return eventHandler.preview(command);
    }

    @Override
    public Answer report(Command.ReportGames command, Request request) {
        List<Report> news = files.undelivered(command);
        files.note(command);
        return counts(command, news, router.route(delivery(command, request, false), news));
    }

    public Answer preview(Command.ReportGames command, Request request) {
        List<Report> news = files.undelivered(command);
        ReportRouter.Tally tally = router.route(delivery(command, request, true), news);
        return new Answer.Previewed(List.of(), counts(command, news, tally)).with(tally.previews);
    }

    @Override
    public void report(Command.Polled command) {
        router.route(
                new ReportRouter.Delivery(command.source(), command.fetchedAt(), null, false, false),
                command.reports());
    }

    /** Takes it as a report that the game, as it is known, has a status that is not understood. */
    public void interrupt(Command.GameUnreadable unreadable) {
        Fixture game = gameIndex.find(unreadable.game()).orElse(null);
        if (game == null || game.teams() == null || !STOPPED_BY_DOUBT.contains(game.status())) {
            return;
        }
        EventChange change = new EventChange(
                        game.league(),
                        game.teams().home(),
                        game.teams().away(),
                        null,
                        EventStatus.INTERRUPTED,
                        null,
                        null)
                .withStart(game.startsAt(), game.dayStartsAt());
        Report report = new Report(unreadable.game().id(), change, null, unreadable.cause());
        report(new Command.Polled(unreadable.game().source(), unreadable.fetchedAt(), List.of(report)));
    }

    /** Suspends the league's games that depend on its polls, wherever they are. */
    public void feedFailed(String league) {
        PartitionMessage.FeedFailed message = new PartitionMessage.FeedFailed(league);
        outbox.tellOthers(message);
        reports.receive(message);
    }

    @Override
    public void settle(Market market, Settler.Decision decision) {
        Event event = events.of(market);
        lifecycle.carryOut(calculator.of(event, event.facts(), new Consequences.ByHand(market, decision)));
    }

    @Override
    public void resume(Event event) {
        lifecycle.carryOut(calculator.of(event, reader.acceptOtherTeams(event, event.facts()), null));
    }

    @Override
    public void review(Event event) {
        lifecycle.carryOut(calculator.of(event, reader.reconsider(event, event.facts()), null));
    }

    /** For a change that bears on every event, such as an outage. */
    public void reviewAll() {
        List.copyOf(events.all()).forEach(this::review);
    }

    @Override
    public void receive(PartitionMessage.AboutEvents message) {
        if (message instanceof PartitionMessage.GameNews news) {
            reports.receive(news);
        } else if (message instanceof PartitionMessage.GameReport old) {
            ReceivedReport report = ReceivedReport.of("a source", old.game(), null, old.fetchedAt(), clock.now());
            reports.receive(
                    new PartitionMessage.GameNews(old.event(), report, false, List.of(), old.counting(), false));
        } else if (message instanceof PartitionMessage.NewGame game) {
            reports.open(game, List.of(game.source()));

        } else if (message instanceof PartitionMessage.Listed listed) {
            receive(listed);

        } else if (message instanceof PartitionMessage.GamePreviewed previewed) {
            pending.revise(previewed.counting(), answer -> with((Answer.Previewed) answer, previewed));
        } else if (message instanceof PartitionMessage.ReportCopy copy) {
            reports.receive(copy);
        } else if (message instanceof PartitionMessage.DuplicateSuspected suspected) {
            reports.receive(suspected);
        } else if (message instanceof PartitionMessage.DuplicateCancelled cancelled) {
            reports.receive(cancelled);
        } else if (message instanceof PartitionMessage.SameGame same) {
            duplicates.merge(same);
        } else if (message instanceof PartitionMessage.ResultGiven given) {
            duplicates.copy(given.event(), given.report());
        } else if (message instanceof PartitionMessage.Merged merged) {
            reports.receive(merged);
        } else {
            reports.receive((PartitionMessage.FeedFailed) message);
        }
    }

    /** An event that home has not heard of is one that the operator made in another partition. */
    private void receive(PartitionMessage.Listed listed) {
        boolean isNew = !gameIndex.has(listed.fixture().event());
        gameIndex.receive(listed);
        if (isNew) {
            duplicates.suspect(listed.fixture(), null, List.of());
        }
        duplicates.review(listed.fixture().event());
    }

    private static ReportRouter.Delivery delivery(Command.ReportGames command, Request request, boolean preview) {
        return new ReportRouter.Delivery(command.source(), null, request.token(), preview, command.file() != null);
    }

    private static Answer with(Answer.Previewed soFar, PartitionMessage.GamePreviewed more) {
        Answer.Reported counts = requireNonNull(soFar.reports());
        return new Answer.Previewed(soFar.events(), more.changed() ? counts.withOneMoreChanged() : counts)
                .with(List.of(more.preview()));
    }

    private static Answer.Reported counts(Command.ReportGames command, List<Report> news, ReportRouter.Tally tally) {
        return tally.counts(command.reports().size(), command.reports().size() - news.size());
    }
}
