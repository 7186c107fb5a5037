package backlay.engine;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.market.MarketKind;
import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketSpec;
import backlay.engine.market.Outcome;
import backlay.engine.money.Money;
import backlay.engine.odds.Side;
import backlay.engine.risk.Exposure;
import backlay.engine.risk.Payoff;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PayoffTest {
    /** Any set of at most so many of the outcomes wins. */
    private record Places(int places) implements Payoff {
        @Override
        public int cases(int outcomes) {
            return outcomes + 1;
        }

        @Override
        public long worstLossMillionths(Exposure exposure) {
            int outcomes = exposure.cases() - 1;
            long withNone = exposure.lossMillionths(outcomes);
            long gain = IntStream.range(0, outcomes)
                    .mapToLong(placed -> Math.min(0, withNone - exposure.lossMillionths(placed)))
                    .sorted()
                    .limit(places)
                    .sum();
            return Math.max(0, withNone - gain);
        }

        @Override
        public long resultCents(Exposure exposure, MarketSpec spec, MarketResult result) {
            long withNone = exposure.resultMillionths(exposure.cases() - 1);
            return Money.centsNearest(withNone
                    + result.winners().stream()
                            .mapToLong(placed -> exposure.resultMillionths(spec.indexOf(placed)) - withNone)
                            .sum());
        }
    }

    @Test
    void anExposureIsEnoughForAMarketWithSeveralWinners() {
        Payoff payoff = new Places(3);
        List<Outcome> field = IntStream.range(0, 256)
                .mapToObj(n -> new Outcome("" + n, "Runner " + n))
                .toList();
        MarketSpec spec = new MarketSpec(MarketKind.WINNER, "Top 3", field, null, null);
        Exposure exposure = new Exposure(payoff.cases(field.size()));
        IntStream.of(0, 1, 255).forEach(runner -> exposure.addBet(runner, Side.LAY, 10_000_000, 20_000_000));

        assertThat(exposure.holdCentsWith(payoff, 7, Side.LAY, 20_000_000)).isEqualTo(6000);
        exposure.addBet(7, Side.LAY, 10_000_000, 20_000_000);

        assertThat(exposure.holdCents(payoff)).isEqualTo(5000);
        assertThat(payoff.resultCents(exposure, spec, MarketResult.won(List.of("0", "9", "255"))))
                .isEqualTo(-2000);
    }
}
