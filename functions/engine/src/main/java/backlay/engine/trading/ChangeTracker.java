package backlay.engine.trading;

import backlay.engine.command.Request;
import backlay.engine.market.Depth;
import backlay.engine.risk.Accounts;
import backlay.engine.runtime.UpdateEmitter;
import backlay.engine.runtime.Work;
import backlay.engine.update.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What happens is emitted at once. What merely changes is noted, and told once at
 * {@link #flush}, as it then stands, so a taker that sweeps a hundred orders gives one update for its balance.
 */
public final class ChangeTracker {
    /** Closing a deep book changes every level, and no one update may outgrow a stream's record. */
    private static final int LEVELS_PER_UPDATE = 200;

    private final List<Supplier<Update>> events = new ArrayList<>();
    private final List<Market> books = new ArrayList<>();
    private final List<Market> markets = new ArrayList<>();
    private final List<Order> orders = new ArrayList<>();
    private final List<Position> positions = new ArrayList<>();
    private final Work work;
    private final UpdateEmitter updates;
    private final Accounts accounts;

    public ChangeTracker(Work work, UpdateEmitter updates, Accounts accounts) {
        this.work = work;
        this.updates = updates;
        this.accounts = accounts;
    }

    /** Tells of what has changed so far, and says whose the updates are from here on. */
    public void attributeTo(@Nullable Request request) {
        flush();
        updates.attributeTo(request);
    }

    /** Tells of all that has changed since the last flush. The loops are written out so that each call can be inlined. */
    public void flush() {
        for (int index = 0; index < books.size(); index++) {
            tellBook(books.get(index));
        }
        books.clear();
        if (!markets.isEmpty() || !events.isEmpty()) {
            markets.forEach(this::tell);
            markets.clear();
            events.forEach(event -> updates.emitPaidFor(event.get()));
            events.clear();
        }
        for (int index = 0; index < orders.size(); index++) {
            tell(orders.get(index));
        }
        orders.clear();
        for (int index = 0; index < positions.size(); index++) {
            tell(positions.get(index));
        }
        positions.clear();
        accounts.flush();
        updates.flush();
    }

    /** Drops what a restore has noted: it changed nothing that a reader knows. */
    public void forget() {
        books.forEach(market -> market.depth.takeChanged());
        books.clear();
        flush();
    }

    /** For an event's first change since it was last told of. Its update is asked for at the flush. */
    public void noteEvent(Supplier<Update> update) {
        events.add(update);
    }

    void noteBook(Market market) {
        work.spend(market.depth.steps());
        books.add(market);
    }

    void note(Market market) {
        if (!market.changed) {
            market.changed = true;
            markets.add(market);
        }
    }

    void note(Order order) {
        if (!order.changed) {
            order.changed = true;
            work.spend(Work.toTell(order.state()));
            orders.add(order);
        }
    }

    void note(Position position) {
        if (!position.changed) {
            position.changed = true;
            work.spend(Work.UPDATE_STEPS + position.market().outcomeCount() / 4);
            positions.add(position);
        }
    }

    private void tellBook(Market market) {
        List<Depth> levels = market.depth.takeChanged();
        for (int from = 0; from < levels.size(); from += LEVELS_PER_UPDATE) {
            List<Depth> some = levels.size() <= LEVELS_PER_UPDATE
                    ? levels
                    : levels.subList(from, Math.min(levels.size(), from + LEVELS_PER_UPDATE));
            updates.emitPaidFor(new Update.BookChanged(market.id(), market.nextSequence(), some));
        }
    }

    private void tell(Market market) {
        market.changed = false;
        market.lifecycle.versioned = false;
        market.nextSequence();
        updates.emitPaidFor(new Update.MarketChanged(market.state()));
    }

    private void tell(Order order) {
        order.changed = false;
        updates.emitPaidFor(new Update.OrderChanged(order.state()));
    }

    private void tell(Position position) {
        position.changed = false;
        boolean open = !position.isEmpty() && position.settled() == null;
        if (open) {
            updates.emitPaidFor(new Update.PositionChanged(position.state()));
        } else {
            position.leave();
            if (position.told) {
                updates.emitPaidFor(new Update.PositionClosed(
                        position.account().id(), position.market().id()));
            }
        }
        position.told = open;
    }
}
