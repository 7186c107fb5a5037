package backlay.engine.rules1;

import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Request;
import backlay.engine.market.Settlement;
import backlay.engine.monitoring.Alerts;
import backlay.engine.partition.Outbox;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import backlay.engine.schedule.Event;
import backlay.engine.schedule.EventRules;
import backlay.engine.schedule.Events;
import backlay.engine.schedule.GameIndex;
import backlay.engine.schedule.Leagues;
import backlay.engine.settlement.Settler;
import backlay.engine.trading.ChangeTracker;
import backlay.engine.trading.Market;

/** Rules 1, as the rest of the engine calls on them. */
public final class Rules1EventRules implements EventRules {

    private final Events events;
    private final GameIndex gameIndex;
    private final Settler settler;
    private final Rules1Lifecycle lifecycle;
    private final Rules1EventHandler eventHandler;
    private final Rules1ReportHandler reports;

    public Rules1EventRules(
            LogClock clock,
            Configuration config,
            Alerts alerts,
            Outbox outbox,
            ChangeTracker changes,
            Leagues leagues,
            Events events,
            GameIndex gameIndex,
            Settler settler) {
        this.events = events;
        this.gameIndex = gameIndex;
        this.settler = settler;
        lifecycle = new Rules1Lifecycle(clock, alerts, leagues, events, gameIndex, settler);
        lifecycle.setTimers();
        eventHandler = new Rules1EventHandler(changes, leagues, events, gameIndex, lifecycle);
        Rules1ReportReader reader = new Rules1ReportReader(clock, config, alerts, leagues, lifecycle);
        reports = new Rules1ReportHandler(clock, outbox, leagues, events, gameIndex, lifecycle, reader);
    }

    @Override
    public Answer put(Command.PutEvent command) {
        return eventHandler.put(command);
    }

    @Override
    public Answer change(Command.ChangeEvent command) {
        return eventHandler.change(command);
    }

    @Override
    public Answer report(Command.ReportGames command, Request request) {
        return reports.report(command, request);
    }

    @Override
    public void report(Command.Polled command) {
        reports.report(command);
    }

    @Override
    public void receive(PartitionMessage.AboutEvents message) {
        if (message instanceof PartitionMessage.Listed listed) {
            gameIndex.receive(listed);
        } else if (message instanceof PartitionMessage.NewGame game) {
            reports.receive(game);

        } else if (message instanceof PartitionMessage.GameReport report) {
            reports.receive(report);
        }
    }

    @Override
    public void settle(Market market, Settler.Decision decision) {
        settler.settle(market, decision);
        review(events.of(market));
    }

    @Override
    public void resume(Event event) {
        eventHandler.acceptOtherTeams(event);
        review(event);
    }

    @Override
    public void review(Event event) {
        lifecycle.review(event, Settlement.Source.OPERATOR);
    }
}
