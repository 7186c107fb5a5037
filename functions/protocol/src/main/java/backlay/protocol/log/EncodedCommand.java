package backlay.protocol.log;

/** A record with its bytes, so that a log can store the one and hand the other to a reader in the same process. */
public final class EncodedCommand {
    private final CommandRecord record;
    private final byte[] bytes;

    public EncodedCommand(CommandRecord record) {
        this.record = record;
        this.bytes = CommandCodec.encode(record);
    }

    public CommandRecord record() {
        return record;
    }

    public byte[] bytes() {
        return bytes;
    }
}
