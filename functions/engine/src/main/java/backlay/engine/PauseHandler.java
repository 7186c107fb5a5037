package backlay.engine;

import backlay.engine.alert.Alert;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.PartitionMessage;
import backlay.engine.command.PausedBy;
import backlay.engine.monitoring.Alerts;
import backlay.engine.monitoring.Outages;
import backlay.engine.order.CancelReason;
import backlay.engine.order.OrderFilter;
import backlay.engine.partition.Outbox;
import backlay.engine.risk.Accounts;
import backlay.engine.runtime.LogClock;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.trading.MassCancel;
import backlay.engine.update.Update;
import java.util.List;
import java.util.Set;

/** Pauses a partition, and keeps track of what is wrong with the machine. Only home raises the alerts. */
record PauseHandler(
        LogClock clock,
        UpdateEmitter updates,
        Outages outages,
        Alerts alerts,
        Outbox outbox,
        Accounts accounts,
        MassCancel massCancel,
        EventDispatcher eventDispatcher,
        Set<Alert.Kind> faults) {
    private static final Alerts.Cause RESTORED = new Alerts.Cause(
            Alert.Kind.RESTORED,
            "This exchange was restored from a backup, so it is paused and its unmatched orders are cancelled. Apply the exclusions, "
                    + "revocations and transfers that came after the backup with backlay reconcile, and then resume.");

    Update.ConditionChanged state() {
        return new Update.ConditionChanged(outages.pausedBy(), List.copyOf(faults));
    }

    /** Resuming does not end a pause for the clock, whose time must be accepted or put right. */
    Answer setPaused(boolean paused) {
        pauseAll(PausedBy.OPERATOR, paused);
        if (!paused) {
            pauseAll(PausedBy.RESTORE, false);
            alerts.withdraw(Alerts.Subject.EXCHANGE, Alert.Kind.RESTORED);
        }
        return new Answer.OfPause(outages.pausedBy());
    }

    /** Each partition is told by its own log. Home tells them again, in case the backup caught a resume on its way. */
    void restored() {
        accounts.all().forEach(account -> massCancel.cancel(account, OrderFilter.ALL, CancelReason.RESTORED));
        if (outbox.isHome()) {
            pauseAll(PausedBy.RESTORE, true);
            alerts.raise(Alerts.Subject.EXCHANGE, RESTORED);
        } else {
            pause(PausedBy.RESTORE, true);
        }
    }

    void note(Command.Fault fault) {
        String detail = fault.detail();
        boolean changed = detail != null ? faults.add(fault.kind()) : faults.remove(fault.kind());
        if (changed && fault.kind() == Alert.Kind.CLOCK_LEAPT) {
            pause(PausedBy.CLOCK, detail != null);
        } else if (changed) {
            updates.emit(state());
        }
        if (detail == null) {
            alerts.withdraw(Alerts.Subject.EXCHANGE, fault.kind());
        } else if (outbox.isHome()) {
            alerts.put(Alerts.Subject.EXCHANGE, new Alerts.Cause(fault.kind(), detail));
        }
    }

    void pause(PausedBy cause, boolean paused) {
        if (outages.setPaused(cause, paused, clock.now())) {
            updates.emit(state());
            eventDispatcher.reviewAll();
        }
    }

    private void pauseAll(PausedBy cause, boolean paused) {
        pause(cause, paused);
        outbox.tellOthers(new PartitionMessage.PauseCopy(cause, paused));
    }
}
