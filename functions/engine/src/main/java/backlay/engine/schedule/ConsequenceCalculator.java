package backlay.engine.schedule;

import backlay.engine.evidence.Facts;
import backlay.engine.monitoring.Outages;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import org.jspecify.annotations.Nullable;

/** Works out {@link Consequences} as of now, so that its callers need not know all that those depend on. */
public record ConsequenceCalculator(LogClock clock, Configuration config, Outages outages, Leagues leagues) {
    Consequences of(Event event, Facts facts, Consequences.@Nullable ByHand byHand) {
        return new Consequences(this, event, facts, byHand);
    }
}
