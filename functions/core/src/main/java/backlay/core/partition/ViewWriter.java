package backlay.core.partition;

import backlay.core.channel.Sequences;
import backlay.core.view.Change;
import backlay.core.view.Projection;
import backlay.core.view.Tables;
import backlay.core.view.ViewOffset;
import backlay.core.view.ViewReader;
import backlay.core.view.Views;
import backlay.engine.Engine;
import backlay.engine.id.Partitions;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings the views to the partition's position from wherever they stand: it commits from there if it can, waits if they
 * are ahead, and otherwise rebuilds them. Views that cannot be reached never stop the partition.
 */
final class ViewWriter {
    static final Duration READY_LIFETIME = Duration.ofSeconds(3);

    private static final Logger LOG = LoggerFactory.getLogger(ViewWriter.class);

    /** Past this many records of outage, a rebuild is cheaper than keeping them. */
    private static final int MAX_UNCOMMITTED = 20_000;

    /** One record can give hundreds of updates, so all partitions together also keep no more than this of their frames. */
    private static final long MAX_UNCOMMITTED_BYTES = Runtime.getRuntime().maxMemory() / 512;

    /** Having lost a rebuild to another matcher, leave it time to finish, or each would undo the other for ever. */
    private static final Duration REBUILD_TRUCE = Duration.ofSeconds(15);

    private static final int COMMIT_ATTEMPTS = 3;

    private final int partition;
    private final Views views;
    private final Engine engine;
    private final Sequences sequences;
    private final InstantSource clock;

    /** The records after {@link #base}, which the views may not have yet. */
    private final List<Applied> uncommitted = new ArrayList<>();

    /** The commit of all those records, while it is on its way. */
    private @Nullable CompletableFuture<Boolean> sending;

    private Consumer<List<Applied>> follower = records -> {};
    private long uncommittedBytes;
    private ViewOffset base;

    /** Where the views were last seen to stand, or null if they must be asked. */
    private @Nullable ViewOffset seen;

    private long rebuildNotBefore = Long.MIN_VALUE;
    private boolean unreachable;

    ViewWriter(int partition, Views views, Applier applier, InstantSource clock) {
        this.partition = partition;
        this.views = views;
        this.engine = applier.engine();
        this.sequences = applier.sequences();
        this.base = ViewOffset.of(applier.progress());
        this.clock = clock;
    }

    void onCommitted(Consumer<List<Applied>> next) {
        follower = follower.andThen(next);
    }

    /** Takes records that have been published. The last of them is the last that the engine applied. */
    void commit(List<Applied> records) {
        awaitSent();
        keep(records);
        attempt(this::catchUp);
        int partitions = engine.partitions().orElse(Partitions.ONE).count();
        if (uncommitted.size() > MAX_UNCOMMITTED || uncommittedBytes > MAX_UNCOMMITTED_BYTES / partitions) {
            moveBaseToHead();
        }
        if (!records.isEmpty()) {
            follower.accept(records);
        }
    }

    /** As {@link #commit}, but while all is well it leaves the commit on its way. At most one ever is. */
    void startCommit(List<Applied> records) {
        ViewOffset from = head();
        ViewOffset to = records.get(records.size() - 1).offset();
        Optional<Views.Prepared> prepared =
                base.equals(seen) ? views.prepare(partition, from, to, () -> project(records)) : Optional.empty();
        awaitSent();
        if (prepared.isPresent() && from.equals(seen)) {
            keep(records);
            sending = prepared.get().send();
        } else {
            commit(records);
        }
    }

    /** Ends what {@link #startCommit} began. The engine must have applied nothing since. */
    void finishCommit() {
        if (sending != null) {
            commit(List.of());
        }
    }

    /** Checks that the views are where they should be, and says whether they could be marked ready. */
    boolean renewReady() {
        seen = null;
        return attempt(() -> catchUp() && views.renewReady(partition, base, READY_LIFETIME));
    }

    boolean isHomeReady() {
        return attempt(() -> new ViewReader(views).isReady(Tables.HOME));
    }

    private void keep(List<Applied> records) {
        uncommitted.addAll(records);
        records.forEach(record -> uncommittedBytes += record.frameBytes());
    }

    /** The records of a commit that failed stay uncommitted, and so go with the next. */
    private void awaitSent() {
        CompletableFuture<Boolean> sent = sending;
        if (sent != null) {
            sending = null;
            List<Applied> records = List.copyOf(uncommitted);
            seen = attempt(() -> outcomeOf(sent)) ? moveBaseToHead() : null;
            follower.accept(records);
        }
    }

    private static boolean outcomeOf(CompletableFuture<Boolean> sent) {
        try {
            return sent.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof StoreException failure ? failure : e;
        }
    }

    private boolean attempt(BooleanSupplier work) {
        try {
            boolean done = work.getAsBoolean();
            if (unreachable) {
                LOG.info("The views of partition {} can be reached again", partition);
            }
            unreachable = false;
            return done;
        } catch (StoreException e) {
            if (!unreachable) {
                LOG.warn("The views of partition {} cannot be reached: {}", partition, e.getMessage());
            }
            unreachable = true;
            seen = null;
            return false;
        }
    }

    /** Says whether the views now stand exactly at the partition's position. */
    private boolean catchUp() {
        for (int attempt = 0; attempt < COMMIT_ATTEMPTS; attempt++) {
            ViewOffset theirs = seen != null ? seen : views.offset(partition).orElse(null);
            seen = theirs;
            if (theirs == null || theirs.format() < base.format() || theirs.records() < base.records()) {
                return rebuild();
            }
            if (theirs.format() > base.format() || theirs.records() > head().records()) {
                moveBaseToHead();
                return false;
            }
            if (commitFrom(theirs)) {
                seen = moveBaseToHead();
                return true;
            }
            seen = null;
        }
        return false;
    }

    private boolean commitFrom(ViewOffset theirs) {
        int known = (int) (theirs.records() - base.records());
        ViewOffset ours = known == 0 ? base : uncommitted.get(known - 1).offset();
        if (!ours.equals(theirs)) {
            throw new HaltedException(
                    partition,
                    "the same records gave other updates before: expected %s, and the views have %s"
                            .formatted(ours, theirs));
        }
        return known == uncommitted.size()
                || views.commit(partition, theirs, head(), project(uncommitted.subList(known, uncommitted.size())));
    }

    private List<Change> project(List<Applied> records) {
        Projection projection = Projection.of(engine, partition);
        for (Applied record : records) {
            List<UpdateRecord> updates = record.updates();
            for (int index = 0; index < updates.size(); index++) {
                projection.tell(updates.get(index), record.emitted().get(index));
            }
            answer(projection, record);
        }
        projection.stamp(clock.millis());
        return projection.finish();
    }

    private boolean rebuild() {
        seen = null;
        if (clock.millis() < rebuildNotBefore) {
            return false;
        }
        // After an outage these records can be older than the answers that the engine still keeps.
        Projection awaited = Projection.of(engine, partition);
        uncommitted.forEach(record -> answer(awaited, record));
        awaited.stamp(uncommitted.isEmpty() ? engine.now() : clock.millis());
        Stream<Change> changes =
                Stream.concat(Projection.everything(engine, sequences, partition), awaited.finish().stream());
        if (!views.rebuild(partition, head(), changes)) {
            rebuildNotBefore = clock.millis() + REBUILD_TRUCE.toMillis();
            return false;
        }
        seen = moveBaseToHead();
        LOG.debug("Rebuilt the views of partition {} at record {}", partition, base.records());
        return true;
    }

    private static void answer(Projection projection, Applied record) {
        record.answers().forEach(answered -> projection.answer(answered.request(), answered.answer()));
    }

    private ViewOffset head() {
        return uncommitted.isEmpty()
                ? base
                : uncommitted.get(uncommitted.size() - 1).offset();
    }

    private ViewOffset moveBaseToHead() {
        base = head();
        uncommitted.clear();
        uncommittedBytes = 0;
        return base;
    }
}
