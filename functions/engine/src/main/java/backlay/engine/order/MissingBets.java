package backlay.engine.order;

import backlay.engine.id.MarketId;
import java.math.BigInteger;
import java.util.List;

/**
 * The bets that a market lacks, and that history should have.
 *
 * @param outcomes the ids of the market's, in its order
 * @param accounts all that have bets in it
 * @param lastFill the number of the last fill that may be among them
 * @param riskMillionths their part of the market's volume, which shows when all have been found
 */
public record MissingBets(
        MarketId market, List<String> outcomes, List<String> accounts, long lastFill, BigInteger riskMillionths) {}
