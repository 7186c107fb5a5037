package backlay.aws.kinesis;

import backlay.protocol.log.CommandLog;
import backlay.protocol.store.StoreException;
import java.util.concurrent.CompletableFuture;
import software.amazon.awssdk.services.kinesis.KinesisClient;

/** The command log on a Kinesis stream. An append is over when it returns, since a Lambda is frozen once it answers. */
public record KinesisCommandLog(KinesisClient client, String stream) implements CommandLog {
    @Override
    public CompletableFuture<Void> append(int partition, byte[] record) {
        try {
            new KinesisStream(client, stream).put(partition, record, null);
            return CompletableFuture.completedFuture(null);
        } catch (StoreException e) {
            return CompletableFuture.failedFuture(e);
        }
    }
}
