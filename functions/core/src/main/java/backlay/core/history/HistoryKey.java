package backlay.core.history;

/**
 * What a list's rows are sorted by, in the order of these fields. None is negative.
 *
 * @param number the number of the update that made the row
 * @param line tells apart the rows that one update makes for one list
 */
public record HistoryKey(long at, int partition, long number, int line) {}
