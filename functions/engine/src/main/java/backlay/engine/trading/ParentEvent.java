package backlay.engine.trading;

import backlay.engine.event.EventDetails;

/** What a market needs of the event that it is on. The rest of an event is for the rules above trading. */
public interface ParentEvent {
    String id();

    EventDetails details();

    /** For a change that the event does not show, but that a decision about it may rest on. */
    void raiseVersion();

    /** One of its markets has taken an order. */
    void noteOrder();

    /** For a change in one of its markets that bears on its alerts, its timers or its markets' status. */
    void reviewSoon();
}
