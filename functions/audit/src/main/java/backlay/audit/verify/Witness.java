package backlay.audit.verify;

/**
 * What the exchange's own logs say of a partition. An audit cannot show by itself that its end was cut off, or added
 * to. A running exchange moves on while its audit is gathered, so there is a bound on either side.
 *
 * @param before where the logs ended before the audit was gathered
 * @param after where they ended afterwards
 */
public record Witness(Ends before, Ends after) {
    /** The counts of a partition's commands and updates. Such a log numbers both from 1, with no gaps. */
    public record Ends(long commands, long updates) {
        public static final Ends NOTHING = new Ends(0, 0);
    }
}
