package backlay.server.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.protocol.log.UpdateBatch;
import backlay.protocol.log.UpdateLog;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.log.Updates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The update log, with every repeat that it was sent. It checks what comes, and shows each update once to an observer. */
final class SimulatedUpdates implements UpdateLog {
    final Observed observed = new Observed();

    /** As its readers get them. */
    final List<UpdateBatch> stream = new ArrayList<>();

    private final Chance chance;
    private final Map<Integer, List<UpdateRecord>> distinct = new HashMap<>();
    private final Map<Integer, Integer> flushed = new HashMap<>();

    SimulatedUpdates(Chance chance) {
        this.chance = chance;
    }

    @Override
    public void publish(UpdateBatch batch) {
        chance.across(() -> {
            List<UpdateRecord> taken = distinct.computeIfAbsent(batch.partition(), none -> new ArrayList<>());
            assertThat(batch.firstNumber()).as("the next update, after no gap").isLessThanOrEqualTo(taken.size() + 1L);
            int index = (int) batch.firstNumber() - 1;
            for (UpdateRecord update : Updates.of(batch)) {
                if (index == taken.size()) {
                    taken.add(update);
                    observed.accept(update);
                } else if (!update.equals(taken.get(index))) {
                    throw new AssertionError("a replay gave %s%nin place of %s".formatted(update, taken.get(index)));
                }
                index++;
            }
            stream.add(batch);
        });
    }

    @Override
    public void flush() {
        chance.mayCrash();
        distinct.forEach((partition, taken) -> flushed.put(partition, taken.size()));
    }

    /** How many of a partition's updates would outlive a crash of a log that, like the embedded one, stores them late. */
    long flushed(int partition) {
        return flushed.getOrDefault(partition, 0);
    }
}
