package backlay.local.serve;

import backlay.exchange.view.Views;
import backlay.local.store.MemoryViews;

/** Views with nothing in them, and how to let go of them. */
record ViewStore(Views views, Runnable release) implements AutoCloseable {
    static ViewStore inMemory() {
        return new ViewStore(new MemoryViews(), () -> {});
    }

    @Override
    public void close() {
        release.run();
    }
}
