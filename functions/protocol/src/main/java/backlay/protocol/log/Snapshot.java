package backlay.protocol.log;

import backlay.engine.snapshot.EngineState;
import java.util.SortedMap;

/**
 * A partition, whole, after one of its records.
 *
 * @param sequences each channel's newest, by its key
 */
public record Snapshot(LogProgress progress, SortedMap<String, Long> sequences, EngineState engine) {}
