package backlay.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.event.EventStatus;
import backlay.engine.id.MarketId;
import backlay.engine.market.Outcome;
import backlay.engine.odds.Odds;
import backlay.engine.odds.Side;
import backlay.engine.order.OrderFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each query must find what was planted for it, and pass over what only comes close. */
class SavedQueriesTest {
    private static final Odds THREE_TO_TWO = new Odds(3, 2);

    private final Story story = new Story("ann", "bob", "cat", "dan");
    private final MarketId market = story.game("derby", "NFL");

    @TempDir
    Path folder;

    @Test
    void volumeCountsMatchedMoneyByLeagueAndDayButNotOffers() throws IOException {
        story.trade("ann", "bob", market, "home", 1_000, THREE_TO_TWO);
        story.trade("cat", "bob", story.game("other", "NBA"), "home", 200, Odds.EVENS);
        story.order("dan", Side.BACK, market, "home", 5_000, new Odds(9, 1));
        story.pass(Duration.ofHours(12));
        story.score("derby", EventStatus.LIVE, 0, 0);
        story.trade("ann", "bob", market, "home", 300, Odds.EVENS);

        assertThat(story.audit(folder).rows("volume-by-league-day"))
                .containsExactly(
                        "2030-01-06,NFL,1,2,6.000000,6.000000",
                        "2030-01-05,NBA,1,2,4.000000,0.000000",
                        "2030-01-05,NFL,1,2,25.000000,0.000000");
    }

    @Test
    void profitFollowsACorrectionAndLeavesOutOpenBets() throws IOException {
        story.trade("ann", "bob", market, "home", 10_000, THREE_TO_TWO);
        story.trade("cat", "dan", story.game("open", "NFL"), "home", 10_000, Odds.EVENS);
        story.score("derby", EventStatus.FINAL, 1, 0);
        story.score("derby", EventStatus.FINAL, 1, 2);

        assertThat(story.audit(folder).rows("pnl-by-account"))
                .containsExactly("bob,1,100.00,2.00,98.00", "ann,1,-100.00,0.00,-100.00");
    }

    @Test
    void closingLineValueGoesByTheLastTradeBeforeTheStartOnEitherOutcome() throws IOException {
        story.trade("ann", "bob", market, "home", 1_000, THREE_TO_TWO);
        story.trade("cat", "dan", market, "away", 1_000, Odds.EVENS);
        story.score("derby", EventStatus.LIVE, 0, 0);
        story.trade("cat", "dan", market, "home", 1_000, new Odds(9, 1));
        MarketId notStarted = story.game("later", "NFL");
        story.trade("cat", "dan", notStarted, "home", 1_000, THREE_TO_TWO);
        story.trade("cat", "dan", notStarted, "home", 1_000, Odds.EVENS);

        assertThat(story.audit(folder).rows("closing-line-value"))
                .containsExactly("ann,1,10.000000,25.00", "bob,1,15.000000,-16.67");
    }

    @Test
    void selfDealingFindsAPairThatKeepsToItselfButNotAMarketMakersRegular() throws IOException {
        for (int trade = 0; trade < 5; trade++) {
            story.trade("ann", "bob", market, "home", 100, Odds.EVENS);
            story.trade("cat", "dan", market, "home", 100, Odds.EVENS);
        }
        story.trade("ann", "dan", market, "home", 100, Odds.EVENS);
        story.trade("bob", "dan", market, "home", 100, Odds.EVENS);

        assertThat(story.audit(folder).rows("self-dealing")).containsExactly("ann,bob,5,6,6,5.000000");
    }

    @Test
    void aBetIsFlaggedOnlyJustBeforeAChangeOfScore() throws IOException {
        story.score("derby", EventStatus.LIVE, 0, 0);
        story.trade("cat", "bob", market, "home", 100, Odds.EVENS);
        story.pass(Duration.ofMillis(1));
        story.trade("ann", "bob", market, "home", 100, Odds.EVENS);
        story.pass(Duration.ofSeconds(30));
        story.score("derby", EventStatus.LIVE, 7, 0);
        story.pass(Duration.ofMinutes(1));
        story.trade("dan", "bob", market, "home", 100, Odds.EVENS);
        story.score("derby", EventStatus.FINAL, 7, 0);

        assertThat(story.audit(folder)
                        .saved("bets-before-score-change", "account, matched_at, score_before, score_after"))
                .containsExactly("ann,2030-01-05T12:00:00.001Z,0-0,7-0");
    }

    @Test
    void theLedgerReconcilesThroughRoundingDeadHeatsQuarterLinesAndCorrections() throws IOException {
        List<Outcome> runners =
                Stream.of("x", "y", "z", "w").map(id -> new Outcome(id, id)).toList();
        MarketId race = ((Answer.OfMarket) story.operator(new Command.AddWinnerMarket("derby", "First", runners, null)))
                .market()
                .id();
        story.trade("ann", "bob", race, "x", 1_001, new Odds(10, 11));
        story.trade("cat", "dan", story.spread("derby", -5), "home", 333, new Odds(10, 11));
        story.trade("cat", "dan", story.spread("derby", -4), "home", 500, Odds.EVENS);
        story.trade("ann", "dan", story.game("open", "NFL"), "away", 777, THREE_TO_TWO);
        story.score("derby", EventStatus.FINAL, 0, 1);
        story.score("derby", EventStatus.FINAL, 1, 0);
        story.operator(new Command.SettleMarket(race, List.of("x", "y", "z"), null));
        story.operator(new Command.Adjust("bob", -123, "fee-1", "a fee", null));

        Analyst analyst = story.audit(folder);
        assertThat(analyst.rows(
                        "SELECT line, half, winners FROM markets WHERE status = 'SETTLED' AND kind <> 'MONEYLINE'"))
                .containsExactlyInAnyOrder("-1.25,true,away", ",false,\"x,y,z\"");
        assertThat(analyst.rows("reconcile-ledger")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Transferred    | 100000   | 100001   | balance is not transfers plus results,0,ann,,1147.01,1147.00
            BetStruck      | 150000000| 150010000| result is not what the bets come to,0,ann,m0-1,150.01,150.00
            PositionClosed | m0-1     | m0-9     | held is not what positions hold,0,ann,,100.00,0.00
            """)
    void theLedgerShowsOneChangedFigure(String type, String was, String is, String problem) throws IOException {
        story.trade("ann", "bob", market, "home", 10_000, THREE_TO_TWO);
        story.score("derby", EventStatus.FINAL, 1, 0);

        Analyst analyst =
                story.audit(folder, line -> line.contains(type) && line.contains("ann") ? line.replace(was, is) : line);

        assertThat(analyst.rows("reconcile-ledger")).containsExactly(problem);
    }

    @Test
    void theLedgerShowsAMissingUpdate() throws IOException {
        story.audit(folder, line -> line.contains("\"sequence\":1,") ? "" : line);
        Analyst analyst = new Analyst(folder, "--accept-gap=updates:0:1-1");

        assertThat(analyst.rows("audit-gaps")).containsExactly("updates,0,1,1");
        assertThat(analyst.saved("reconcile-ledger", "problem, expected - found"))
                .containsExactly("updates are missing,1.00");
    }

    @Test
    void operatorActionsGoByTheKeyAndNotByTheCommand() throws IOException {
        story.operator(new Command.IssueKey(null, Story.key("deputy")));
        story.pass(Duration.ofSeconds(1));
        Command cancel = new Command.CancelOrders("ann", new OrderFilter(null, null, null, null));
        story.send("deputy", cancel);
        story.send("deputy", new Command.MoveMoney("bob", Transfer.Kind.WITHDRAWAL, 900_000, "too much"));
        story.send("deputy", new Command.MoveMoney("bob", Transfer.Kind.WITHDRAWAL, 100, "out"));
        story.send("ann", cancel);
        story.send("stranger", cancel);
        story.send(null, new Command.Polled("espn", 0, List.of()));

        Analyst analyst = story.audit(folder);
        assertThat(analyst.saved("operator-actions", "key_id, type, account, refused"))
                .startsWith(
                        "deputy,MoveMoney,bob,",
                        "deputy,MoveMoney,bob,INSUFFICIENT_FUNDS",
                        "deputy,CancelOrders,ann,",
                        "root,IssueKey,,");
        assertThat(analyst.rows(
                        "SELECT DISTINCT coalesce(key_id, type), actor FROM commands WHERE second(logged_at) = 1"))
                .containsExactlyInAnyOrder("Tick,system", "deputy,operator", "ann,account", "stranger,", "Polled,feed");
        assertThat(analyst.rows("SELECT amount, actor, key_id FROM transfers WHERE kind = 'WITHDRAWAL'"))
                .containsExactly("-1.00,operator,deputy");
    }
}
