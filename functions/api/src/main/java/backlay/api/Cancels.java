package backlay.api;

import backlay.api.route.CancelLookups;
import backlay.core.rate.Bucket;
import backlay.core.rate.Holder;
import backlay.core.rate.RateLimiter;
import backlay.core.rate.RowsRead;
import backlay.core.secret.Secrets;
import backlay.core.view.NotReadyException;
import backlay.core.view.OrderQueries;
import backlay.core.view.Page;
import backlay.core.view.ViewReader;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.id.OrderId;
import backlay.engine.order.OrderFilter;
import backlay.engine.order.OrderState;
import backlay.protocol.log.CommandRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a cancel that hits a live order past every limit, and makes one that hits nothing pay.
 *
 * <p>Within the limits a cancel pays first, like any write, and is refunded for what it hits. Past them the views decide.
 * An order that they show to be live is good for one free cancel, however often it is named while the matcher is slow.
 * An order that they may have yet to show is given the benefit of the doubt, from a small budget of its own.
 */
record Cancels(ViewReader reader, CancelLookups lookups, RateLimiter limiter, Budgets budgets) {
    /** Of cancels that are in doubt, and of repeats of those that hit. Each then comes back at one a second. */
    private static final int RESERVE = Command.Batch.MAX_ITEMS;

    private static final int SEARCHED_ROWS_A_SECOND = 10_000;

    /** Longer than any caller waits for an answer, so that of all the repeats that get one, only one is refunded. */
    private static final double REFUNDS_A_SECOND_FOR_AN_ORDER = 0.1;

    /**
     * A cancel that was let past a limit.
     *
     * @param command a batch has lost the ids that would hit nothing, and all that is not a cancel
     * @param claims on the free cancels of its orders
     * @param keyClaims on its idempotency key, or one that the engine refuses as reused could be sent for ever
     * @param reserve what it drew on for those orders that are in doubt
     */
    record Pass(
            Command command,
            List<Bucket> claims,
            List<Bucket> keyClaims,
            @Nullable Bucket reserve) {}

    /** Until a command that places orders is {@linkplain #noteAnswered answered}, the views may lack some of its account's. */
    void noteSent(Command command) {
        placerOf(command).ifPresent(account -> limiter.charge(unanswered(account), 1));
    }

    void noteAnswered(Command command) {
        placerOf(command).ifPresent(account -> limiter.charge(unanswered(account), -1));
    }

    /** Empty if it would hit nothing. */
    Optional<Pass> admit(Command.ByBettor cancel, Request request) {
        List<Bucket> keyClaims = request.keyed() ? List.of(claim(CommandRecord.idOf(request))) : List.of();
        if (!tryTakeAll(keyClaims, 1)) {
            return Optional.empty();
        }
        Optional<Pass> pass = Optional.empty();
        try {
            // Asked before the views, or an order that was answered between the two looks would be in neither.
            boolean placing = !limiter.tryTake(unanswered(cancel.account()), 0).isZero();
            pass = cancel instanceof Command.CancelOrders byFilter
                    ? admitFilter(byFilter, placing, keyClaims)
                    : admitIds(cancel, placing, keyClaims);
            return pass;
        } finally {
            if (pass.isEmpty()) {
                limiter.charge(keyClaims, -1);
            }
        }
    }

    /** Whether the answer to an earlier cancel may be given again past the rate limit. */
    boolean admitRepeat(Holder holder, Answer earlier) {
        return !hitsIn(earlier).isEmpty() && limiter.allows(new Bucket("repeats:" + holder.name(), 1, RESERVE));
    }

    /** The cancel may not be in the log, so its retry must get in too. */
    void release(Pass pass) {
        limiter.charge(pass.claims, -1);
        limiter.charge(pass.keyClaims, -1);
    }

    /** After the answer to a cancel that had a pass. */
    void settle(Pass pass, Answer answer) {
        if (answer instanceof Answer.Refused) {
            limiter.charge(pass.claims, -1);
        }
        int hits = pass.command instanceof Command.CancelOrders
                ? Math.min(1, hitsIn(answer).size())
                : hitsIn(answer).size();
        if (pass.reserve != null && hits > pass.claims.size()) {
            limiter.charge(pass.reserve, pass.claims.size() - hits);
        }
    }

    /** Gives back what a cancel paid for the orders that it hit, and its request if it missed none. */
    void refund(Holder holder, Command cancel, int itemsPaid, Answer answer) {
        List<OrderState> hits = hitsIn(answer);
        if (hits.isEmpty() || !budgets.applyTo(holder)) {
            return;
        }
        Bucket refunds = new Bucket("refund:" + hits.get(0).id(), REFUNDS_A_SECOND_FOR_AN_ORDER, 1);
        if (limiter.allows(refunds)) {
            int misses = cancel instanceof Command.Batch batch ? batch.cancel().size() - hits.size() : 0;
            budgets.charge(Budget.WRITES, holder, Math.min(0, misses - itemsPaid));
            budgets.charge(Budget.REQUESTS, holder, misses == 0 ? -1 : 0);
        }
    }

    private Optional<Pass> admitFilter(Command.CancelOrders cancel, boolean placing, List<Bucket> keyClaims) {
        boolean inDoubt = placing || !reader.isReady();
        Optional<Page<OrderState>> found = search(cancel);
        for (OrderState newest : found.map(Page::items).orElse(List.of())) {
            // Another filter, or the order's id, does not cancel all that this one does.
            Bucket claim =
                    claim(newest.id() + ":" + Secrets.hash(cancel.filter().toString()));
            if (limiter.allows(claim)) {
                return Optional.of(new Pass(cancel, List.of(claim), keyClaims, null));
            }
        }
        inDoubt |= found.isEmpty();
        Bucket reserve = new Bucket("doubtful-filters:" + cancel.account(), 1, RESERVE);
        return inDoubt && limiter.allows(reserve)
                ? Optional.of(new Pass(cancel, List.of(), keyClaims, reserve))
                : Optional.empty();
    }

    /**
     * The newest live order that a filter picks out, or nothing if that cannot be told. One field is found in an index at
     * once, but several can take a long search, so those have a budget of rows.
     */
    private Optional<Page<OrderState>> search(Command.CancelOrders cancel) {
        OrderFilter filter = cancel.filter();
        long fields = Stream.of(filter.market(), filter.event(), filter.tag(), filter.clientOrderId())
                .filter(Objects::nonNull)
                .count();
        List<Bucket> rows = fields > 1
                ? List.of(new Bucket("searches:" + cancel.account(), SEARCHED_ROWS_A_SECOND, SEARCHED_ROWS_A_SECOND))
                : List.of();
        if (!tryTakeAll(rows, 0)) {
            return Optional.empty();
        }
        long rowsBefore = RowsRead.total();
        try {
            Page<OrderState> page =
                    lookups.orders().orders(cancel.account(), filter, OrderQueries.LIVE, new Page.Span(null, 1));
            return page.items().isEmpty() && page.next() != null ? Optional.empty() : Optional.of(page);
        } catch (NotReadyException viewsAreEmpty) {
            return Optional.empty();
        } finally {
            limiter.charge(rows, RowsRead.total() - rowsBefore);
        }
    }

    private boolean tryTakeAll(List<Bucket> buckets, long tokens) {
        return limiter.tryTake(buckets, tokens).stream().allMatch(Duration::isZero);
    }

    private Optional<Pass> admitIds(Command.ByBettor cancel, boolean placing, List<Bucket> keyClaims) {
        List<OrderId> named = cancel instanceof Command.Batch batch
                ? batch.cancel().stream().distinct().toList()
                : List.of(((Command.CancelOrder) cancel).order());
        OrderQueries.Found found = lookups.live(cancel.account(), named);
        List<OrderState> live = List.copyOf(found.orders().values());
        if (live.stream().map(order -> order.selection().event()).distinct().count() > 1) {
            // The engine would refuse it whole, and leave the same orders to be named again.
            return Optional.empty();
        }

        List<Bucket> wanted =
                live.stream().map(order -> claim(order.id().toString())).toList();
        List<Duration> waits = limiter.tryTake(wanted, 1);
        List<Bucket> claims = new ArrayList<>();
        Set<OrderId> kept = new HashSet<>();
        for (int index = 0; index < live.size(); index++) {
            if (waits.get(index).isZero()) {
                claims.add(wanted.get(index));
                kept.add(live.get(index).id());
            }
        }

        Bucket reserve = new Bucket("doubtful-ids:" + cancel.account(), 1, RESERVE);
        boolean inDoubt =
                (placing || !found.ready()) && limiter.tryTake(reserve, 0).isZero();
        List<OrderId> unseen = inDoubt ? unseen(cancel.account(), named, found) : List.of();
        boolean drawn =
                !unseen.isEmpty() && limiter.tryTake(reserve, unseen.size()).isZero();
        if (drawn) {
            kept.addAll(unseen);
        }
        if (kept.isEmpty()) {
            return Optional.empty();
        }
        Command command = cancel instanceof Command.Batch
                ? new Command.Batch(
                        cancel.account(), named.stream().filter(kept::contains).toList(), List.of(), List.of())
                : cancel;
        return Optional.of(new Pass(command, claims, keyClaims, drawn ? reserve : null));
    }

    /** Those that were not found live, and are not known to have closed. */
    private List<OrderId> unseen(String account, List<OrderId> named, OrderQueries.Found live) {
        List<OrderId> others =
                named.stream().filter(id -> !live.orders().containsKey(id)).toList();
        Map<OrderId, OrderState> known = others.isEmpty()
                ? Map.of()
                : lookups.liveOrClosed(account, others)
                        .map(OrderQueries.Found::orders)
                        .orElse(Map.of());
        return others.stream()
                .filter(id -> !known.containsKey(id) || known.get(id).status().isLive())
                .toList();
    }

    private static List<OrderState> hitsIn(Answer answer) {
        if (answer instanceof Answer.OfBatch batch) {
            return batch.cancel().stream()
                    .flatMap(item -> hitsIn(item).stream())
                    .toList();
        }
        if (answer instanceof Answer.OfOrders many) {
            return many.orders();
        }
        return answer instanceof Answer.OfOrder one ? List.of(one.order()) : List.of();
    }

    private static Optional<String> placerOf(Command command) {
        return command instanceof Command.ByBettor bettors
                        && (command instanceof Command.CashOut
                                || !Command.Batch.of(bettors).place().isEmpty())
                ? Optional.of(bettors.account())
                : Optional.empty();
    }

    /** It is empty while any of the account's placing commands is unanswered. */
    private static Bucket unanswered(String account) {
        return new Bucket("unanswered:" + account, 0, 1);
    }

    /** Only one request can hold it, for a minute at most. */
    private static Bucket claim(String name) {
        return new Bucket("claim:" + name, 0, 1);
    }
}
