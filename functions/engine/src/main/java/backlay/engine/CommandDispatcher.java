package backlay.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.account.ApiKey;
import backlay.engine.alert.Alert;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.FundsWait;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.Refusals;
import backlay.engine.command.Request;
import backlay.engine.command.Result;
import backlay.engine.membership.AccountHandler;
import backlay.engine.membership.Heartbeats;
import backlay.engine.membership.InviteHandler;
import backlay.engine.membership.KeyHandler;
import backlay.engine.membership.TransferHandler;
import backlay.engine.partition.FundsAllocator;
import backlay.engine.partition.FundsClient;
import backlay.engine.partition.FundsDispatcher;
import backlay.engine.request.RequestMemory;
import backlay.engine.risk.Account;
import backlay.engine.settlement.Settler;
import backlay.engine.snapshot.EngineState;
import backlay.engine.snapshot.SavedPartition;
import backlay.engine.state.PartitionState;
import backlay.engine.trading.Trading;
import backlay.engine.update.Update;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules at work in one partition, and which of them each command or message is for. */
final class CommandDispatcher {
    private final PartitionState parts;
    final KeyHandler keyHandler;
    final FundsClient fundsClient;
    final FundsAllocator fundsAllocator;
    final FundsDispatcher funds;
    final Trading trading;
    final EventDispatcher eventDispatcher;
    final PauseHandler pauseHandler;
    final TransferHandler transferHandler;
    final Settler settler;
    private final AccountHandler accountHandler;
    private final InviteHandler invites;
    final Heartbeats heartbeats;

    CommandDispatcher(PartitionState parts, EngineState state) {
        this.parts = parts;
        keyHandler =
                new KeyHandler(parts.clock, parts.config, parts.updates, parts.outbox, parts.accounts, state.keys());
        fundsClient = new FundsClient(parts.outbox, parts.debts, state.fundsClient());
        fundsAllocator = new FundsAllocator(parts.outbox, parts.debts, parts.accounts, state.fundsRequests());
        funds = new FundsDispatcher(parts.outbox, parts.accounts, fundsClient, fundsAllocator);
        transferHandler = new TransferHandler(
                parts.clock,
                parts.config,
                parts.updates,
                parts.outages,
                parts.ledger,
                parts.accounts,
                fundsClient,
                state.transfers());
        accountHandler = new AccountHandler(
                parts.clock, parts.config, parts.outbox, parts.accounts, parts.massCancel, keyHandler);
        invites = new InviteHandler(
                parts.clock,
                parts.updates,
                parts.ledger,
                parts.accounts,
                accountHandler,
                transferHandler,
                state.invites());
        settler = new Settler(
                parts.clock,
                parts.ids,
                parts.work,
                parts.updates,
                parts.ledger,
                parts.deferred,
                fundsClient,
                parts.markets);
        eventDispatcher = new EventDispatcher(parts, settler, state);
        Set<Alert.Kind> faults = EnumSet.noneOf(Alert.Kind.class);
        faults.addAll(requireNonNullElse(state.faults(), List.of()));
        pauseHandler = new PauseHandler(
                parts.clock,
                parts.updates,
                parts.outages,
                parts.alerts,
                parts.outbox,
                parts.accounts,
                parts.massCancel,
                eventDispatcher,
                faults);
        heartbeats = new Heartbeats(
                parts.clock,
                parts.config,
                parts.ids,
                parts.timers,
                parts.work,
                parts.accounts,
                parts.massCancel,
                state.heartbeats());
        trading = new Trading(
                parts.clock,
                parts.config,
                parts.ids,
                parts.work,
                parts.updates,
                parts.outages,
                parts.pending,
                parts.deferred,
                parts.liveOrders,
                parts.markets,
                parts.keptBets,
                parts.massCancel,
                fundsClient,
                state.stalls());
    }

    EngineState save(RequestMemory.Saved requests) {
        return new EngineState(
                SavedPartition.of(parts),
                keyHandler.save(),
                invites.save(),
                transferHandler.save(),
                heartbeats.save(),
                eventDispatcher.gameIndex.save(),
                eventDispatcher.feeds.save(),
                requests,
                fundsClient.save(),
                fundsAllocator.save(),
                trading.triggering.save(),
                eventDispatcher.save(),
                pauseHandler.state().faults());
    }

    /** Updates that tell of all that the handlers keep apart from the {@link PartitionState}. Only home tells of keys. */
    Stream<Update> image() {
        List<ApiKey> keys = parts.outbox.isHome() ? keyHandler.save() : List.of();
        Stream<Update> members = Stream.concat(
                keys.stream().map(Update.KeyIssued::new),
                invites.save().stream().map(Update.InviteChanged::new));
        Stream<Update> feeds = eventDispatcher.feeds.save().stream().map(Update.FeedHeard::new);
        return Stream.concat(Stream.of(pauseHandler.state()), Stream.concat(members, feeds));
    }

    /** Nobody may spend money that a correction has yet to take back, or be refused for want of winnings that are on their way. */
    void payAccountNamedBy(Request request, Command command) {
        String account = settler.isPaying() ? accountNamedBy(command) : null;
        if (account != null) {
            parts.changes.attributeTo(null);
            payNow(account);
            parts.changes.attributeTo(request);
        }
    }

    Result run(Request request, Command command) {
        if (parts.outages.isPaused() && !runsWhilePaused(command)) {
            return Refusals.paused();
        }
        if (command instanceof Command.ByBettor bettors) {
            return run(request, bettors);
        }
        return command instanceof Command.SignUp signUp
                ? invites.signUp(signUp)
                : run(request, (Command.ByOperator) command);
    }

    /**
     * Runs as much of a command as gets an account out of something. Each such step uses up an order, a key or the like,
     * which bounds them, so they need no budget.
     *
     * @return null if there is none, and so nothing has changed
     */
    @Nullable
    Answer runOnlyWaysOut(Request request, Account account, Command.ByBettor command) {
        boolean wayOut = command instanceof Command.RevokeOwnKey
                || (command instanceof Command.Exclude && !account.settings().isExcludedAt(parts.clock.now()));
        Answer answer = wayOut ? (Answer) run(request, command) : trading.runOnlyCancels(account, command);
        return answer instanceof Answer.Refused ? null : answer;
    }

    /** Goes on with a command whose wait is over. */
    Result resume(Command command, FundsWait fundsWait) {
        return command instanceof Command.ByBettor bettors
                ? trading.resume(requireNonNull(parts.accounts.find(bettors.account())), bettors, fundsWait)
                : transferHandler.move((Command.MoveMoney) command);
    }

    void read(int from, PartitionMessage message) {
        if (message instanceof PartitionMessage.AboutFunds about) {
            payNow(about.account());
            funds.read(from, about);
        } else if (message instanceof PartitionMessage.AccountCopy copy) {
            payNow(copy.account());
            accountHandler.receive(copy);
        } else if (message instanceof PartitionMessage.KeyCopy copy) {
            keyHandler.receive(copy);
        } else if (message instanceof PartitionMessage.PauseCopy copy) {
            pauseHandler.pause(copy.by(), copy.paused());
        } else {
            eventDispatcher.read(message);
        }
    }

    private void payNow(String account) {
        Optional.ofNullable(parts.accounts.find(account)).ifPresent(settler::payNow);
    }

    private static @Nullable String accountNamedBy(Command command) {
        if (command instanceof Command.ByBettor bettors) {
            return bettors.account();
        } else if (command instanceof Command.MoveMoney move) {
            return move.account();
        } else if (command instanceof Command.Adjust adjust) {
            return adjust.account();
        }
        return command instanceof Command.ChangeAccount change ? change.account() : null;
    }

    /** A batch with cancels gets in, and its other items are refused one by one. */
    private static boolean runsWhilePaused(Command command) {
        return command instanceof Command.ByOperator
                || command instanceof Command.CancelOrder
                || command instanceof Command.CancelOrders
                || command instanceof Command.Exclude
                || command instanceof Command.RevokeOwnKey
                || command instanceof Command.Heartbeat
                || (command instanceof Command.Batch batch && !batch.cancel().isEmpty());
    }

    private Result run(Request request, Command.ByBettor command) {
        Account account = parts.accounts.find(command.account());
        if (account == null) {
            return Refusals.noAccount(command.account());
        }
        if (command instanceof Command.Heartbeat beat) {
            return heartbeats.beat(beat);
        } else if (command instanceof Command.IssueOwnKey issue) {
            return keyHandler.issue(new Command.IssueKey(issue.account(), issue.key()), request.keyId());
        } else if (command instanceof Command.RevokeOwnKey revoke) {
            return keyHandler.revoke(new Command.RevokeKey(revoke.account(), revoke.keyId()), request.keyId());
        } else if (command instanceof Command.Exclude exclude) {
            return accountHandler.exclude(exclude);
        }
        return trading.run(account, command);
    }

    private Result run(Request request, Command.ByOperator command) {
        if (command instanceof Command.OpenAccount open) {
            return accountHandler.open(open);
        } else if (command instanceof Command.ChangeAccount change) {
            return accountHandler.change(change);
        } else if (command instanceof Command.IssueKey issue) {
            return keyHandler.issue(issue, request.keyId());
        } else if (command instanceof Command.RevokeKey revoke) {
            return keyHandler.revoke(revoke, request.keyId());
        } else if (command instanceof Command.SetPaused pause) {
            return pauseHandler.setPaused(pause.paused());
        } else if (command instanceof Command.IssueInvite issue) {
            return invites.issue(issue);
        } else if (command instanceof Command.RevokeInvite revoke) {
            return invites.revoke(revoke);
        } else if (command instanceof Command.MoveMoney move) {
            return transferHandler.moveOrRequestFunds(move);
        } else if (command instanceof Command.Adjust adjust) {
            return transferHandler.adjust(adjust);
        } else if (command instanceof Command.DismissAlert dismiss) {
            Alert alert = parts.alerts.dismiss(dismiss.alert());
            return alert != null
                    ? new Answer.OfAlert(alert)
                    : Code.NOT_FOUND.because("There is no alert %s. It may have been dismissed.", dismiss.alert());
        }
        return eventDispatcher.run(request, command);
    }
}
