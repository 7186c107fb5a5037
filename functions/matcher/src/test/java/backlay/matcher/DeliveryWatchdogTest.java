package backlay.matcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import software.amazon.kinesis.leases.ShardInfo;
import software.amazon.kinesis.lifecycle.TaskOutcome;
import software.amazon.kinesis.lifecycle.TaskType;
import software.amazon.kinesis.lifecycle.events.TaskExecutionListenerInput;
import software.amazon.kinesis.retrieval.kpl.ExtendedSequenceNumber;

class DeliveryWatchdogTest {
    private final CompletableFuture<Throwable> halted = new CompletableFuture<>();
    private final DeliveryWatchdog watch = new DeliveryWatchdog(halted);

    @Test
    void aDeliveryThatFailsHalts() {
        run("first", TaskType.PROCESS, TaskOutcome.FAILURE);

        assertThat(halted.getNow(null)).hasMessageContaining("a batch of first");
    }

    @ParameterizedTest
    @EnumSource(names = {"PROCESS", "SHUTDOWN"})
    void aDeliveryThatNeverEndedHaltsBeforeTheNextTaskRuns(TaskType next) {
        watch.beforeTaskExecution(task("first", TaskType.PROCESS, null));
        watch.beforeTaskExecution(task("first", next, null));

        assertThat(halted.getNow(null)).hasMessageContaining("a batch of first");
    }

    @Test
    void otherShardsAndTasksThatKclRetriesDoNotHalt() {
        watch.beforeTaskExecution(task("first", TaskType.PROCESS, null));
        run("second", TaskType.INITIALIZE, TaskOutcome.FAILURE);
        run("second", TaskType.PROCESS, TaskOutcome.SUCCESSFUL);
        run("second", TaskType.PROCESS, TaskOutcome.END_OF_SHARD);

        assertThat(halted).isNotDone();
    }

    private void run(String shard, TaskType type, TaskOutcome outcome) {
        watch.beforeTaskExecution(task(shard, type, null));
        watch.afterTaskExecution(task(shard, type, outcome));
    }

    private static TaskExecutionListenerInput task(String shard, TaskType type, TaskOutcome outcome) {
        return TaskExecutionListenerInput.builder()
                .shardInfo(new ShardInfo(shard, "lease", List.of(), ExtendedSequenceNumber.TRIM_HORIZON))
                .taskType(type)
                .taskOutcome(outcome)
                .build();
    }
}
