package backlay.bench.match;

import backlay.bench.flow.Flow;

/** The venues, by a name that a fork can be given. */
enum Implementation {
    OUR_BOOK,
    DIRECT_BOOK,
    PARITY_BOOK,
    OUR_ENGINE,
    PIPELINE;

    Venue open(Flow flow) {
        return switch (this) {
            case OUR_BOOK -> new QueueBooks(flow);
            case DIRECT_BOOK -> new DirectBooks(flow);
            case PARITY_BOOK -> new ParityBooks(flow);
            case OUR_ENGINE -> new WholeEngine(flow);
            case PIPELINE -> new Pipeline(flow);
        };
    }

    Tape.Outcome play(Flow flow) {
        try (Venue venue = open(flow)) {
            venue.play(0, flow.instructions().size());
            return venue.outcome();
        }
    }
}
