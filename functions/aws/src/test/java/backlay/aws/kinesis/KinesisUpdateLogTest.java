package backlay.aws.kinesis;

import backlay.aws.fixture.AwsEmulator;
import backlay.protocol.log.UpdateLog;
import backlay.protocol.log.UpdateLogContract;
import backlay.protocol.log.UpdateRecord;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import software.amazon.awssdk.services.kinesis.KinesisClient;

class KinesisUpdateLogTest extends UpdateLogContract {
    private final KinesisClient kinesis = AwsEmulator.shared().clients().kinesis();
    private final String stream = Streams.twoShards(kinesis);

    @Override
    protected UpdateLog emptyLog() {
        return new KinesisUpdateLog(kinesis, stream);
    }

    @Override
    protected UpdateLog reopenedLog() {
        return emptyLog();
    }

    @Override
    protected List<UpdateRecord> updates(int partition) {
        return Streams.updates(kinesis, stream, partition);
    }

    @AfterEach
    void close() {
        kinesis.deleteStream(request -> request.streamName(stream));
        kinesis.close();
    }
}
