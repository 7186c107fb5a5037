package backlay.engine.market;

import backlay.engine.odds.Price;

public record LastTraded(String outcome, Price odds) {}
