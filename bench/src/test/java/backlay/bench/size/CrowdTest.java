package backlay.bench.size;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.bench.betting.BareEngine;
import org.junit.jupiter.api.Test;

class CrowdTest {
    @Test
    void everyCommandIsAcceptedAndTheBooksStayFull() {
        Crowd crowd = new Crowd(3);
        BareEngine engine = new BareEngine(crowd.population, (at, update) -> {});

        crowd.arrive(engine::insist);
        crowd.churn(2_000, engine::insist);

        assertThat(engine.liveOrders()).isEqualTo(600);
    }
}
