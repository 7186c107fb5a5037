package backlay.engine.risk;

import backlay.engine.market.MarketResult;
import java.util.List;

/** The payoff when exactly one of the outcomes wins. A dead heat pays a mean of those cases, so it is never the worst. */
record OneWinner(List<String> outcomes) implements Payoff {
    @Override
    public int cases() {
        return outcomes.size();
    }

    @Override
    public long worstLossMillionths(Exposure exposure) {
        long worst = 0;
        for (int winner = 0; winner < exposure.cases(); winner++) {
            worst = Math.max(worst, exposure.lossMillionths(winner));
        }
        return worst;
    }

    @Override
    public long resultCents(Exposure exposure, MarketResult result) {
        return result.resultCents(winner -> exposure.resultMillionths(outcomes.indexOf(winner)));
    }
}
