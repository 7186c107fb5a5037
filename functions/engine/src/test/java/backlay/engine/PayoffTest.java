package backlay.engine;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.market.MarketResult;
import backlay.engine.money.Money;
import backlay.engine.odds.Side;
import backlay.engine.risk.Exposure;
import backlay.engine.risk.Payoff;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PayoffTest {
    /** Any set of at most so many of the outcomes wins. */
    private record Places(int outcomes, int places) implements Payoff {
        @Override
        public int cases() {
            return outcomes + 1;
        }

        @Override
        public long worstLossMillionths(Exposure exposure) {
            long withNone = exposure.lossMillionths(outcomes);
            long gain = IntStream.range(0, outcomes)
                    .mapToLong(placed -> Math.min(0, withNone - exposure.lossMillionths(placed)))
                    .sorted()
                    .limit(places)
                    .sum();
            return Math.max(0, withNone - gain);
        }

        @Override
        public long resultCents(Exposure exposure, MarketResult result) {
            long withNone = exposure.resultMillionths(outcomes);
            return Money.centsNearest(withNone
                    + result.winners().stream()
                            .mapToLong(placed -> exposure.resultMillionths(Integer.parseInt(placed)) - withNone)
                            .sum());
        }
    }

    @Test
    void anExposureIsEnoughForAMarketWithSeveralWinners() {
        Payoff payoff = new Places(256, 3);
        Exposure exposure = new Exposure(payoff);
        IntStream.of(0, 1, 255).forEach(runner -> exposure.addBet(runner, Side.LAY, 10_000_000, 20_000_000));

        assertThat(exposure.holdCentsWith(payoff, 7, Side.LAY, 20_000_000)).isEqualTo(6000);
        exposure.addBet(7, Side.LAY, 10_000_000, 20_000_000);

        assertThat(exposure.holdCents(payoff)).isEqualTo(5000);
        assertThat(payoff.resultCents(exposure, MarketResult.won(List.of("0", "9", "255"))))
                .isEqualTo(-2000);
    }
}
