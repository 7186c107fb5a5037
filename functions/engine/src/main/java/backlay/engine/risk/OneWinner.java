package backlay.engine.risk;

import backlay.engine.market.MarketResult;
import backlay.engine.market.MarketSpec;

/** The payoff when exactly one of the outcomes wins. A dead heat pays a mean of those cases, so it is never the worst. */
enum OneWinner implements Payoff {
    PAYOFF;

    @Override
    public int cases(int outcomes) {
        return outcomes;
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
    public long resultCents(Exposure exposure, MarketSpec spec, MarketResult result) {
        return result.resultCents(winner -> exposure.resultMillionths(spec.indexOf(winner)));
    }
}
