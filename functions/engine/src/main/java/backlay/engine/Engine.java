package backlay.engine;

import static java.util.Objects.requireNonNull;

import backlay.engine.account.Ledger;
import backlay.engine.alert.Alert;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.command.Rules;
import backlay.engine.command.Settings;
import backlay.engine.id.MarketId;
import backlay.engine.id.Partitions;
import backlay.engine.market.MarketState;
import backlay.engine.money.BrokenInvariant;
import backlay.engine.monitoring.Outages;
import backlay.engine.order.KeptBet;
import backlay.engine.order.MissingBets;
import backlay.engine.partition.PartitionLink;
import backlay.engine.request.RequestMemory;
import backlay.engine.snapshot.EngineState;
import backlay.engine.state.PartitionImage;
import backlay.engine.state.PartitionState;
import backlay.engine.timer.Timers;
import backlay.engine.trading.Market;
import backlay.engine.update.Update;
import backlay.engine.update.UpdateSink;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One partition of the exchange. The same commands at the same times give the same updates and answers, whether they are
 * applied to a new engine or to one {@linkplain #restore restored} from the state that some of them led to.
 *
 * <p>It is for one thread. A command that breaks a rule is refused, and changes nothing. An exception means a bug, such
 * as a {@link BrokenInvariant}, and the engine must not be used again.
 */
public final class Engine {
    private final PartitionState parts;
    private final RequestMemory requests;
    private final CommandDispatcher dispatcher;
    private final RequestCoordinator coordinator;

    /** A new one, under the current rules. */
    public Engine(int partition) {
        this(EngineState.empty(partition));
        moveTo(Rules.CURRENT);
    }

    /** A new one for a log, which starts under the first rules and {@linkplain #adopt adopts} those of its records. */
    public static Engine forLog(int partition) {
        return new Engine(EngineState.empty(partition));
    }

    private Engine(EngineState state) {
        parts = state.partition().restore();
        requests = new RequestMemory(state.requests());
        dispatcher = new CommandDispatcher(parts, state);
        coordinator = new RequestCoordinator(parts, dispatcher, requests);
        parts.work.end();
        parts.work.endRecord();
    }

    public static Engine restore(EngineState state) {
        return new Engine(state);
    }

    /**
     * Fires the timers that are due, and then applies a command.
     *
     * @param at the record's arrival, in epoch milliseconds. One that is earlier than the last counts as the last.
     * @param request null for a {@link Command.Internal}
     * @return the answer, which for a repeated request is its first. There is none for an internal command, for a
     *     repeat whose answer is no longer kept, or yet for a request that waits for another partition.
     */
    public @Nullable Answer apply(long at, @Nullable Request request, Command command, UpdateSink sink) {
        advanceTo(at, sink);
        Answer answer = null;
        if (command instanceof Command.Internal internal) {
            run(internal);
        } else {
            answer =
                    coordinator.take(requireNonNull(request, "only internal commands come without a request"), command);
        }
        finish(command instanceof Command.Envelope);
        parts.work.endRecord();
        parts.ledger.check();
        return answer;
    }

    /**
     * Follows these rules from here on, unless it has reached them already. It is to be called before the time of the record
     * that names them is applied: the time since the last record then counts as an outage, as any other gap would.
     *
     * @param at that record's arrival
     */
    public void adopt(Rules rules, long at, UpdateSink sink) {
        if (rules.compareTo(parts.config.rules()) > 0) {
            parts.updates.directTo(sink);
            if (!isOpen()) {
                parts.clock.advanceTo(at);
            }
            moveTo(rules);
            parts.outages.ready(parts.clock.now());
        }
    }

    public Rules rules() {
        return parts.config.rules();
    }

    /** Whether the caller owes it a {@link Command.Ready} every {@link Outages#READY_EVERY} for which it takes orders. */
    public boolean isWatchingForOutages() {
        return parts.outages.isWatching();
    }

    /** Whether a record that came at that time would show an outage that it does not know of. */
    public boolean wouldFindOutage(long at) {
        return parts.outages.wouldBeginBy(at);
    }

    /** Fires the timers that are due by then, each at its own time. */
    public void advanceTo(long at, UpdateSink sink) {
        parts.updates.directTo(sink);
        parts.deferred.beginRecord(at);
        for (Timers.Timer timer = takeTimerDue(at); timer != null; timer = takeTimerDue(at)) {
            passTo(timer.dueAt());
            timer.action().run();
            finish(false);
        }
        passTo(at);
        requests.forgetOld(parts.clock.now());
        parts.work.endRecord();
    }

    /** Does at once all the work that has been put off, without moving time on. It is for a caller that keeps no log. */
    public void finishDeferred(UpdateSink sink) {
        parts.updates.directTo(sink);
        while (parts.deferred.runSliceEarly()) {
            finish(false);
        }
        parts.work.endRecord();
        parts.ledger.check();
    }

    /** Whether it has had its first record. */
    public boolean isOpen() {
        return parts.outbox.partitions().isPresent();
    }

    /** How many the exchange has. It is empty before the first record. */
    public Optional<Partitions> partitions() {
        return parts.outbox.partitions();
    }

    /** Its messages to the other partitions, for the caller to deliver. */
    public Collection<PartitionLink> links() {
        return parts.outbox.links();
    }

    /** The answers to earlier requests that have come due since this was last called. */
    public List<RequestMemory.Answered> takeLateAnswers() {
        return coordinator.takeLateAnswers();
    }

    /** No request that is waiting for another partition came before this. It is empty if none is waiting. */
    public Optional<Long> waitingSince() {
        return coordinator.waitingSince();
    }

    /** The time of the last command. */
    public long now() {
        return parts.clock.now();
    }

    /** When something will next happen with no command but a tick. */
    public OptionalLong nextTimer() {
        return parts.timers.next();
    }

    public Settings settings() {
        return parts.config.settings();
    }

    /** What it has been told is wrong with the machine. */
    public List<Alert.Kind> faults() {
        return dispatcher.pauseHandler.state().faults();
    }

    public Ledger ledger() {
        return parts.ledger.ledger();
    }

    public Optional<MarketState> market(MarketId id) {
        return Optional.ofNullable(parts.markets.find(id)).map(Market::state);
    }

    /** The bets that a market has here, oldest first. The list never changes. */
    public List<KeptBet> bets(MarketId id) {
        Market market = parts.markets.find(id);
        return market == null ? List.of() : market.bets.view();
    }

    /** What {@link Command.LoadBets} should bring, for those of the markets picked that lack bets and have room for them. */
    public List<MissingBets> missingBets(Predicate<MarketId> picked) {
        return parts.keptBets.missing(picked);
    }

    /** The most bets that could be loaded now. */
    public long roomForBets() {
        return parts.keptBets.roomBytes() / KeptBet.LEAST_BYTES;
    }

    /** When a market was made, or 0 if it is not here. */
    public long openedAt(MarketId id) {
        Market market = parts.markets.find(id);
        return market == null ? 0 : market.lifecycle.openedAt();
    }

    /** Updates that tell of everything as it stands. They are made as they are read, so apply nothing meanwhile. */
    public Stream<Update> image() {
        return Stream.concat(dispatcher.image(), PartitionImage.of(parts));
    }

    /** The answers that their callers may still be waiting for. */
    public Stream<RequestMemory.Answered> recentAnswers() {
        return requests.recent(parts.clock.now());
    }

    public EngineState state() {
        return dispatcher.save(requests.save());
    }

    private void run(Command.Internal command) {
        if (command instanceof Command.Open open && !isOpen()) {
            parts.outbox.open(new Partitions(open.partitions()));
        } else if (command instanceof Command.Envelope envelope) {
            if (!isOpen()) {
                envelope.opening().ifPresent(count -> parts.outbox.open(new Partitions(count)));
            }
            coordinator.receive(envelope);
        } else if (command instanceof Command.Configure configure) {
            dispatcher.eventDispatcher.configure(configure.settings());
        } else if (command instanceof Command.Polled polled) {
            dispatcher.eventDispatcher.run(polled);
        } else if (command instanceof Command.FeedChecked checked) {
            dispatcher.eventDispatcher.run(checked);
        } else if (command instanceof Command.GameUnreadable unreadable) {
            dispatcher.eventDispatcher.run(unreadable);
        } else if (command instanceof Command.LoadBets load) {
            Optional.ofNullable(parts.keptBets.load(load)).ifPresent(coordinator::emitIfRefused);
        } else if (command instanceof Command.Restored) {
            dispatcher.pauseHandler.restored();
        } else if (command instanceof Command.Fault fault) {
            dispatcher.pauseHandler.note(fault);
        } else if (command instanceof Command.Ready) {
            long since = parts.outages.readyAt();
            if (parts.outages.ready(parts.clock.now())) {
                parts.updates.emit(new Update.OutageEnded(since));
                dispatcher.eventDispatcher.reviewAll();
            }
        }
    }

    private void moveTo(Rules rules) {
        dispatcher.transferHandler.forgetOldReferences();
        parts.adopt(rules);
        dispatcher.eventDispatcher.adopt();
        finish(false);
    }

    /** An outage is noticed before the timers that fell due in it, so that it can stop them. */
    private Timers.@Nullable Timer takeTimerDue(long at) {
        if (parts.outages.begunBy(at)) {
            dispatcher.eventDispatcher.reviewAll();
            finish(false);
        }
        return parts.timers.takeDue(at);
    }

    private void passTo(long at) {
        parts.clock.advanceTo(at);
        parts.outages.passTo(parts.clock.now());
    }

    private void finish(boolean afterEnvelope) {
        parts.changes.flush();
        parts.work.end();
        coordinator.clearUp(afterEnvelope);
        parts.debts.review();
        // Home notes a debtor's new version even as it only sends money on.
        if (dispatcher.eventDispatcher.reviewPending() || !parts.outbox.isAlone()) {
            parts.changes.flush();
        }
        parts.work.end();
    }
}
