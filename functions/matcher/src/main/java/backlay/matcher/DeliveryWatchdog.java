package backlay.matcher;

import backlay.protocol.store.StoreException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import software.amazon.kinesis.leases.ShardInfo;
import software.amazon.kinesis.lifecycle.TaskExecutionListener;
import software.amazon.kinesis.lifecycle.TaskOutcome;
import software.amazon.kinesis.lifecycle.TaskType;
import software.amazon.kinesis.lifecycle.events.TaskExecutionListenerInput;

/**
 * Halts the matcher when KCL fails on a batch before handing it over, since KCL would go on with the next. A lease's tasks
 * run one at a time, and one that throws is never reported as ended, so that is found out as the next one starts.
 */
final class DeliveryWatchdog implements TaskExecutionListener {
    private final CompletableFuture<Throwable> halted;
    private final Set<ShardInfo> delivering = ConcurrentHashMap.newKeySet();

    DeliveryWatchdog(CompletableFuture<Throwable> halted) {
        this.halted = halted;
    }

    @Override
    public void beforeTaskExecution(TaskExecutionListenerInput task) {
        if (delivering.remove(task.shardInfo())) {
            halt(task.shardInfo());
        }
        if (task.taskType() == TaskType.PROCESS) {
            delivering.add(task.shardInfo());
        }
    }

    @Override
    public void afterTaskExecution(TaskExecutionListenerInput task) {
        if (delivering.remove(task.shardInfo()) && task.taskOutcome() == TaskOutcome.FAILURE) {
            halt(task.shardInfo());
        }
    }

    private void halt(ShardInfo shard) {
        halted.complete(new StoreException(
                "KCL failed to deliver a batch of " + shard.shardId() + "; the next matcher will read it again"));
    }
}
