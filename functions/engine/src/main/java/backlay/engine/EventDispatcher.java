package backlay.engine;

import static java.util.Objects.requireNonNull;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Request;
import backlay.engine.command.Settings;
import backlay.engine.rules1.Rules1EventRules;
import backlay.engine.rules1.Rules1Upgrade;
import backlay.engine.schedule.ConsequenceCalculator;
import backlay.engine.schedule.CurrentEventRules;
import backlay.engine.schedule.Event;
import backlay.engine.schedule.EventRules;
import backlay.engine.schedule.Feeds;
import backlay.engine.schedule.GameIndex;
import backlay.engine.schedule.LeagueHandler;
import backlay.engine.schedule.MarketHandler;
import backlay.engine.settlement.Settler;
import backlay.engine.snapshot.EngineState;
import backlay.engine.state.PartitionState;
import backlay.engine.update.Update;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules for leagues, events and markets, in the version that is in force, and which of them each command is for. */
final class EventDispatcher {

    final GameIndex gameIndex;
    final Feeds feeds;

    private final PartitionState parts;
    private final Settler settler;
    private final ConsequenceCalculator calculator;
    private EventRules rules;

    EventDispatcher(PartitionState parts, Settler settler, EngineState state) {
        this.parts = parts;
        this.settler = settler;
        calculator = new ConsequenceCalculator(parts.clock, parts.config, parts.outages, parts.leagues);
        gameIndex = new GameIndex(parts.outbox, parts.leagues, parts.events, state.gameIndex());
        feeds = new Feeds(parts.updates, parts.alerts, parts.leagues, state.feeds());
        rules = parts.config.followsRules1()
                ? new Rules1EventRules(
                        parts.clock,
                        parts.config,
                        parts.alerts,
                        parts.outbox,
                        parts.changes,
                        parts.leagues,
                        parts.events,
                        gameIndex,
                        settler)
                : currentRules(requireNonNull(state.eventRules()));
    }

    CurrentEventRules.@Nullable Saved save() {
        return rules instanceof CurrentEventRules current ? current.save() : null;
    }

    /** Hands the events over from rules 1. */
    void adopt() {
        parts.events.all().forEach(event -> Rules1Upgrade.upgrade(parts.alerts, event, parts.clock.now()));
        rules = currentRules(CurrentEventRules.Saved.EMPTY);
        reviewAll();
    }

    void configure(Settings settings) {
        if (parts.config.setSettings(settings)) {
            parts.updates.emit(new Update.Configured(settings));
        }
        if (parts.outbox.isHome()) {
            feeds.turnOn(settings.feed());
        }
        reviewAll();
    }

    void reviewAll() {
        if (rules instanceof CurrentEventRules current) {
            current.reviewAll();
        }
    }

    /** Reviews the events that have changed by another way than these handlers, and says whether there was any. */
    boolean reviewPending() {
        boolean any = false;
        for (Event event = parts.events.takeUnreviewed(); event != null; event = parts.events.takeUnreviewed()) {
            if (rules instanceof CurrentEventRules && parts.events.find(event.id()) != null) {
                rules.review(event);
                any = true;
            }
        }
        return any;
    }

    void run(Command.Polled polled) {
        feeds.hear(polled.source(), polled.fetchedAt());
        rules.report(polled);
    }

    void run(Command.FeedChecked checked) {
        if (rules instanceof CurrentEventRules current && feeds.check(checked)) {
            current.feedFailed(checked.league());
        }
    }

    void run(Command.GameUnreadable unreadable) {
        if (rules instanceof CurrentEventRules current) {
            current.interrupt(unreadable);
        }
    }

    Answer run(Request request, Command.ByOperator command) {
        if (command instanceof Command.PutEvent put) {
            return rules.put(put);
        } else if (command instanceof Command.ChangeEvent change) {
            return rules.change(change);
        } else if (command instanceof Command.ReportGames report) {
            return rules.report(report, request);
        } else if (command instanceof Command.SuspendMarket suspend) {
            return markets().suspend(suspend);
        } else if (command instanceof Command.SettleMarket settle) {
            return markets().settle(settle);
        } else if (command instanceof Command.AddScoreMarket add) {
            return markets().add(add);
        } else if (command instanceof Command.AddWinnerMarket add) {
            return markets().add(add);
        } else if (command instanceof Command.PutLeague put) {
            return leagues().put(put);
        } else if (command instanceof Command.Preview preview) {
            return preview(request, preview.of());
        }
        throw new IllegalArgumentException("no rule for " + command.getClass());
    }

    void read(PartitionMessage message) {
        if (message instanceof PartitionMessage.LeagueCopy copy) {
            leagues().receive(copy);
        } else if (message instanceof PartitionMessage.LeagueNamed named) {
            parts.leagues.named(named.league(), named.sport());
        } else if (message instanceof PartitionMessage.GameSources given) {
            Optional.ofNullable(parts.events.find(given.event())).ifPresent(event -> event.setSources(given.sources()));
        } else if (message instanceof PartitionMessage.GameChanged changed) {
            parts.pending.revise(changed.counting(), answer -> ((Answer.Reported) answer).withOneMoreChanged());
        } else if (message instanceof PartitionMessage.AboutEvents about) {
            rules.receive(about);
        }
    }

    private Answer preview(Request request, Command.ByOperator command) {
        if (!(rules instanceof CurrentEventRules current)) {
            return Code.INVALID_REQUEST.because("Rules 1 have no previews.");
        }
        if (command instanceof Command.ChangeEvent change) {
            return current.preview(change);
        }
        return command instanceof Command.SettleMarket settle
                ? markets().preview(settle)
                : current.preview((Command.ReportGames) command, request);
    }

    private CurrentEventRules currentRules(CurrentEventRules.Saved saved) {
        return new CurrentEventRules(
                parts.clock,
                parts.config,
                parts.outages,
                parts.alerts,
                parts.outbox,
                parts.pending,
                parts.changes,
                parts.leagues,
                parts.events,
                calculator,
                gameIndex,
                settler,
                parts.deferred,
                parts.keptBets,
                saved);
    }

    private MarketHandler markets() {
        return new MarketHandler(
                parts.config, parts.changes, parts.markets, parts.events, calculator, gameIndex, rules, settler);
    }

    private LeagueHandler leagues() {
        return new LeagueHandler(parts.config, parts.leagues, parts.events, gameIndex, feeds, rules);
    }
}
