package backlay.matcher;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.view.ReplyKey;
import backlay.engine.odds.Side;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A backer and a layer, who bet in every partition until they are closed, whether or not a matcher answers. */
final class Bettors implements AutoCloseable {
    private static final String BACKER = "backer";
    private static final String LAYER = "layer";
    private static final Duration PAUSE = Duration.ofMillis(200);

    private final Site site;
    private final AtomicInteger orders = new AtomicInteger();
    private final CompletableFuture<Void> betting;
    private volatile boolean closed;

    Bettors(Site site) {
        this.site = site;
        for (String account : List.of(BACKER, LAYER)) {
            assertThat(site.views
                            .replies()
                            .await(site.openAccount(account), Site.PATIENCE)
                            .join())
                    .isPresent();
        }
        site.openMarkets();
        betting = CompletableFuture.runAsync(this::keepBetting, task -> new Thread(task, "bettors").start());
    }

    /** How many are on the command stream. */
    int orders() {
        return orders.get();
    }

    /** Returns once each partition has worked through its log as far as now, and had money from home. */
    void awaitBetsInEveryPartition() {
        site.partitions.all().stream()
                .map(partition -> bet(partition, BACKER, Side.BACK))
                .toList()
                .forEach(site::awaitPlaced);
    }

    @Override
    public void close() {
        closed = true;
        betting.join();
    }

    private void keepBetting() {
        for (int round = 0; !closed; round++) {
            int partition = round % site.partitions.count();
            bet(partition, BACKER, Side.BACK);
            bet(partition, LAYER, Side.LAY);
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    private ReplyKey bet(int partition, String account, Side side) {
        ReplyKey answer = site.betOne(partition, account, side);
        orders.incrementAndGet();
        return answer;
    }
}
