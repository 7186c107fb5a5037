package backlay.audit;

/** Consecutive records of one partition that an audit should have, and lacks. */
public record Gap(AuditStream stream, int partition, long first, long last) {
    /** What an operator types to accept it. */
    public String name() {
        return stream.folder() + ":" + partition + ":" + first + "-" + last;
    }

    public String words() {
        return stream.folder() + " " + first + " to " + last + " of partition " + partition;
    }

    public boolean includes(Gap other) {
        return stream == other.stream && partition == other.partition && first <= other.first && other.last <= last;
    }
}
