package backlay.core.view;

import backlay.engine.command.Request;
import java.util.HexFormat;

/** Where a partition leaves its answer to a request, which is known by its token and its hash. */
public record ReplyKey(int partition, Request.Token token, long hash) {
    public static ReplyKey of(int partition, Request request) {
        return new ReplyKey(partition, request.token(), request.hash());
    }

    /** Tells it from the partition's other keys. */
    public String name() {
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(token.high()) + hex.toHexDigits(token.low()) + hex.toHexDigits(hash);
    }
}
