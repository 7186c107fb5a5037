package backlay.server.feed;

import static org.awaitility.Awaitility.await;

import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.event.Report;
import backlay.engine.monitoring.Outages;
import backlay.feeds.poll.FeedPoller;
import backlay.feeds.poll.LeaguesInViews;
import backlay.feeds.poll.LeaguesOverHttp;
import backlay.feeds.poll.LoopbackVendor;
import backlay.feeds.poll.Vendor;
import backlay.protocol.log.CommandCodec;
import backlay.protocol.log.CommandRecord;
import backlay.protocol.store.StoreException;
import backlay.server.EmbeddedExchange;
import backlay.server.fixture.MovableClock;
import backlay.server.fixture.Reply;
import backlay.server.fixture.ServedExchange;
import backlay.server.store.SqliteWatermarks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An embedded exchange whose feed is on loopback. Time stands still, at 08:00 in New York, until a test lets it pass. */
@Timeout(120)
abstract class OnPolledExchange {
    /** Every record of reports that the poller has put on the log. */
    final List<Command.Polled> sent = new CopyOnWriteArrayList<>();

    final List<Command.FeedChecked> checks = new CopyOnWriteArrayList<>();

    volatile boolean logIsDown;
    LoopbackVendor vendor;
    ServedExchange exchange;
    FeedPoller poller;

    private final ByteArrayOutputStream logged = new ByteArrayOutputStream();
    private final PrintStream standardError = System.err;
    private final MovableClock clock = new MovableClock();
    private long readyAt;
    private Path data;
    private EmbeddedExchange stores;
    private SqliteWatermarks watermarks;

    abstract String feed();

    @BeforeEach
    final void start(@TempDir Path folder) throws IOException {
        System.setErr(new PrintStream(logged, true, StandardCharsets.UTF_8));
        data = folder;
        vendor = new LoopbackVendor(clock);
        open();
        Stream.of("NBA", "MLB", "NHL", "EPL").forEach(league -> enable(league, false));
    }

    @AfterEach
    final void stop() {
        System.setErr(standardError);
        close();
        vendor.close();
    }

    /** Stops the exchange and its poller, and starts them on the same folder. */
    void restartAllAfter(Duration outage) throws IOException {
        catchUp();
        close();
        clock.advance(outage);
        open();
    }

    /** The new poller is as the Lambda's: it has only the watermarks and the public API. */
    void restart() {
        restart("http://127.0.0.1:" + exchange.port());
    }

    void restart(String api) {
        poller.close();
        poller = newPoller(new LeaguesOverHttp(api));
    }

    void enable(String league, boolean enabled) {
        putLeague(league, "{'enabled': %s}".formatted(enabled));
    }

    Instant in(Duration time) {
        return exchange.clock().instant().plus(time);
    }

    /**
     * Lets the time pass all at once, and then takes the looks that are due. This clock outruns the matcher, so the
     * matcher's part of logging that it is ready is played here, and only a long step counts as an outage.
     */
    void pollAfter(Duration time) throws InterruptedException {
        clock.advance(time);
        if (clock.millis() - readyAt >= Outages.READY_EVERY.toMillis()) {
            append(new Command.Ready());
            readyAt = clock.millis();
        }
        poller.startDueLooks().join();
    }

    /** Polls each second, and says how often the path was asked for. */
    int askedDuring(Duration time, String path) throws InterruptedException {
        int before = vendor.asked(path).size();
        for (long second = 0; second < time.toSeconds(); second++) {
            pollAfter(Duration.ofSeconds(1));
        }
        return vendor.asked(path).size() - before;
    }

    List<String> gamesSent() {
        return reports().map(Report::id).toList();
    }

    long timesSent(String game) {
        return Collections.frequency(gamesSent(), game);
    }

    Report lastReport(String game) {
        return reports()
                .filter(report -> report.id().equals(game))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    Reply event(String game) {
        catchUp();
        return exchange.anyone().get("/v1/events/" + feed() + "-" + game);
    }

    /** What the status says is wrong with a league's polls, or nothing. */
    String problem(String league) {
        catchUp();
        return exchange.operator()
                .get("/v1/status")
                .json()
                .at("/feeds/0/problems/" + league)
                .asText();
    }

    /** Their kinds. */
    List<String> alerts() {
        catchUp();
        return exchange.operator().get("/v1/alerts").each("/kind");
    }

    /** Waits until all that is on the log has been applied: a write is answered only after that. */
    void catchUp() {
        putLeague("other", "{}");
    }

    /** Past the poller, and without its knowing. */
    void append(Command command) {
        stores.commands()
                .append(0, CommandCodec.encode(new CommandRecord(0, null, command)))
                .join();
    }

    String log() {
        return logged.toString(StandardCharsets.UTF_8);
    }

    /** On a busy machine the matcher can be late in renewing its ready mark. */
    void putLeague(String league, String settings) {
        await().pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(1))
                .until(() -> exchange.operator()
                                .put("/v1/leagues/" + league, settings)
                                .status()
                        == 200);
    }

    private void open() throws IOException {
        stores = EmbeddedExchange.start(
                data, new Settings(300, "UTC", Settings.DEFAULT.maxLiveOrders(), feed(), null), clock);
        exchange = ServedExchange.serve(stores, clock);
        watermarks = stores.openWatermarks();
        poller = newPoller(new LeaguesInViews(stores.views(), stores.partitions()));
    }

    private void close() {
        poller.close();
        watermarks.close();
        exchange.close();
    }

    private Stream<Report> reports() {
        return sent.stream().flatMap(record -> record.reports().stream());
    }

    private FeedPoller newPoller(FeedPoller.EnabledLeagues leagues) {
        Vendor chosen = Vendor.named(feed(), Optional.of(vendor.url()), () -> LoopbackVendor.KEY);
        return new FeedPoller(chosen, leagues, this::appendForPoller, watermarks, exchange.clock());
    }

    private CompletableFuture<Void> appendForPoller(int partition, byte[] record) {
        if (logIsDown) {
            return CompletableFuture.failedFuture(new StoreException("the disk is full"));
        }
        try {
            Command command = CommandCodec.decode(record).command();
            if (command instanceof Command.Polled polled) {
                sent.add(polled);
            } else if (command instanceof Command.FeedChecked checked) {
                checks.add(checked);
            }
        } catch (CommandCodec.Malformed e) {
            throw new AssertionError(e);
        }
        return stores.commands().append(partition, record);
    }
}
