package backlay.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Settings;
import backlay.engine.fixture.Observer;
import backlay.engine.fixture.Scenario;
import backlay.engine.fixture.Step;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.market.MarketState;
import backlay.engine.market.Settlement;
import backlay.engine.order.Bet;
import backlay.engine.order.Payout;
import backlay.engine.order.PositionState;
import backlay.engine.update.Update;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@PropertyDefaults(tries = 100, edgeCases = EdgeCasesMode.NONE)
@StatisticsReport(onFailureOnly = true)
class EnginePropertiesTest {
    @Provide
    Arbitrary<Day> underTheOperator() {
        return Day.underTheOperator();
    }

    @Provide
    Arbitrary<Day> withAFeed() {
        return Day.withAFeed();
    }

    @Property(seed = "1", tries = 200)
    void theEngineAgreesWithThePlainModel(@ForAll("underTheOperator") Day day) {
        Scenario scenario = day.stage();
        PlainExchange model = new PlainExchange();
        scenario.log().forEach(step -> model.apply(step.at(), step.command()));

        for (Move move : day.moves()) {
            Step step = move.playOn(scenario);
            Reply expected = model.apply(step.at(), step.command());

            assertThat(Reply.of(step.answer())).as("%s", step.command()).isEqualTo(expected);
            assertThat(Picture.of(scenario).differencesFrom(model.picture()))
                    .as("after %s", step.command())
                    .isEmpty();
            Reply.ordersIn(step.answer())
                    .forEach(answered -> assertThat(answered)
                            .isEqualTo(scenario.seen().orders().get(answered.id())));
        }
        Milestone.require(Milestone.UNDER_THE_OPERATOR, scenario);
    }

    /** With so few steps, these small markets are deferred as large ones are, and the next commands come in the middle. */
    @Property(seed = "15")
    void deferredLapsesNeverTradeAndDeferredPaymentsComeToWhatTheBetsDo(
            @ForAll("withAFeed") Day day, @ForAll @IntRange(max = 60) int steps) {
        Scenario scenario = day.stage();
        Settings.Budgets budgets = new Settings.Budgets(1 << 30, 1 << 30, 1 << 30, steps);
        scenario.send(new Command.Configure(new Settings(300, "UTC", 1000, null, budgets)));
        Set<OrderId> lapsed = new HashSet<>();
        for (Move move : day.moves()) {
            assertThat(move.playOn(scenario).updates(Update.BetStruck.class))
                    .noneMatch(struck -> lapsed.contains(struck.bet().order()));
            scenario.assertMoneyIsConserved();
            Stream.ofNullable(scenario.engine().state().partition().deferred())
                    .flatMap(deferred -> deferred.cancels().stream())
                    .forEach(cancel -> lapsed.add(cancel.order()));
        }
        boolean paying = scenario.log().stream()
                .flatMap(step -> step.updates(Update.MarketChanged.class).stream())
                .anyMatch(changed -> changed.market().paying() != null);
        scenario.finishDeferred();

        scenario.seen().markets().values().forEach(market -> assertPaidAsItsBetsSay(scenario.seen(), market));
        assertThat(scenario.seen().orders().values())
                .noneMatch(order -> order.status().isLive() && lapsed.contains(order.id()));
        scenario.assertReplayAgrees(step -> step % 3 == 0);
        Statistics.label("deferred")
                .collect(paying, !lapsed.isEmpty())
                .coverage(met -> met.check(true, true).percentage(share -> share > 10));
    }

    private static void assertPaidAsItsBetsSay(Observer seen, MarketState market) {
        assertThat(market.paying()).isNull();
        Settlement settlement = market.settlement();
        Map<String, List<Bet>> byAccount =
                seen.bets().getOrDefault(market.id(), List.of()).stream().collect(Collectors.groupingBy(Bet::account));
        byAccount.forEach((account, bets) -> {
            Payout payout = seen.payouts().get(new Observer.Holding(account, market.id()));
            if (settlement == null) {
                assertThat(payout).isNull();
            } else {
                assertThat(payout.revision()).isEqualTo(settlement.revision());
                assertThat(payout.resultCents())
                        .isEqualTo(settlement
                                .result()
                                .resultCents(winner -> bets.stream()
                                        .mapToLong(bet -> bet.fill()
                                                .resultMillionths(
                                                        bet.side(),
                                                        winner.equals(
                                                                bet.selection().outcome())))
                                        .sum()));
            }
        });
    }

    @Property(seed = "2")
    void moneyIsConserved(@ForAll("withAFeed") Day day) {
        Scenario scenario = day.stage();
        for (Move move : day.moves()) {
            move.playOn(scenario);

            scenario.assertMoneyIsConserved();
        }
        Milestone.require(Milestone.WITH_A_FEED, scenario);
    }

    @Property(seed = "3")
    void nobodyLosesMoreThanWasHeld(@ForAll("withAFeed") Day day) {
        Scenario scenario = day.played();

        Observer before = new Observer();
        Set<String> mayOwe = new HashSet<>();
        for (Step step : scenario.log()) {
            for (Update.Paid paid : step.updates(Update.Paid.class)) {
                Payout payout = paid.payout();
                if (payout.revision() > 1) {
                    mayOwe.add(payout.account());
                } else {
                    PositionState position =
                            before.positions().get(new Observer.Holding(payout.account(), payout.market()));
                    assertThat(-payout.netCents()).isLessThanOrEqualTo(position.heldCents());
                }
            }
            if (step.command() instanceof Command.Adjust adjust && adjust.amountCents() < 0) {
                mayOwe.add(adjust.account());
            }
            step.told().forEach(told -> before.accept(told.at(), told.update()));
            assertThat(before.accounts().values())
                    .as("only a correction or an adjustment makes a debt")
                    .allMatch(account -> account.availableCents() >= 0 || mayOwe.contains(account.id()));
        }
        Milestone.require(Milestone.WITH_A_FEED, scenario);
    }

    @Property(seed = "14")
    void noRefusedCommandOrBatchItemChangesAnything(@ForAll("withAFeed") Day day) {
        Scenario everything = day.played();

        Scenario withoutRefusals = day.stage();
        for (Step step : everything
                .log()
                .subList(withoutRefusals.log().size(), everything.log().size())) {
            withoutRefusals.passUnnoticed(Duration.ofMillis(step.at() - withoutRefusals.now()));
            withoutRefusals.send(acceptedPartOf(step));

            if (step.answer() instanceof Answer.Refused refused) {
                assertThat(step.updates()).containsExactly(new Update.Refused(refused.code(), refused.detail()));
            } else {
                assertThat(withoutRefusals.last().told()).isEqualTo(step.told());
                assertThat(Reply.partsOf(withoutRefusals.last().answer()).toList())
                        .isEqualTo(Reply.partsOf(step.answer())
                                .filter(part -> !(part instanceof Answer.Refused))
                                .toList());
            }
        }
        assertThat(withoutRefusals.engine().state().partition())
                .isEqualTo(everything.engine().state().partition());
        Milestone.require(Milestone.WITH_A_FEED, everything);
    }

    private static Command acceptedPartOf(Step step) {
        if (step.command() instanceof Command.Batch batch && step.answer() instanceof Answer.OfBatch answer) {
            return new Command.Batch(
                    batch.account(),
                    accepted(batch.cancel(), answer.cancel()),
                    accepted(batch.amend(), answer.amend()),
                    accepted(batch.place(), answer.place()));
        }
        return step.answer() instanceof Answer.Refused ? new Command.Tick() : step.command();
    }

    private static <T> List<T> accepted(List<T> items, List<Answer> answers) {
        return IntStream.range(0, items.size())
                .filter(index -> !(answers.get(index) instanceof Answer.Refused))
                .mapToObj(items::get)
                .toList();
    }

    @Property(seed = "5")
    void aSnapshotAndAReplayGiveTheSameUpdates(
            @ForAll("withAFeed") Day day, @ForAll @IntRange(min = 1, max = 40) int stepsApart) {
        Scenario scenario = day.played();

        scenario.assertBetsAreKept();
        scenario.assertReplayAgrees(step -> step % stepsApart == 0);
        Milestone.require(Milestone.WITH_A_FEED, scenario);
    }

    @Property(seed = "6")
    void timersDoTheSameWhetherOrNotATickFindsThem(@ForAll("withAFeed") Day day) {
        Scenario ticking = day.stage();
        Scenario silent = day.stage();
        for (Move move : day.moves()) {
            Step step = move.playOn(ticking);
            silent.passUnnoticed(move.after());
            silent.send(step.command());
        }
        assertThat(allToldBy(silent)).isEqualTo(allToldBy(ticking));
    }

    @Property(seed = "7")
    void theImageTellsANewReaderWhatTheUpdatesToldAnOldOne(@ForAll("withAFeed") Day day) {
        Scenario scenario = day.played();
        Observer old = scenario.seen();

        Observer newcomer = new Observer();
        scenario.engine().image().forEach(update -> newcomer.accept(scenario.now(), update));

        assertThat(newcomer.accounts()).isEqualTo(old.accounts());
        assertThat(newcomer.events()).isEqualTo(old.events());
        assertThat(newcomer.orders()).isEqualTo(old.orders());
        assertThat(newcomer.positions()).isEqualTo(old.positions());
        assertThat(Picture.mapValues(newcomer.markets(), MarketState::status))
                .isEqualTo(Picture.mapValues(old.markets(), MarketState::status));
    }

    @Property(seed = "9")
    void theDepthRebuiltFromUpdatesIsTheImagesAtEveryStep(@ForAll("withAFeed") Day day) {
        Scenario scenario = day.stage();
        for (Move move : day.moves()) {
            move.playOn(scenario);

            Observer newcomer = new Observer();
            scenario.engine()
                    .image()
                    .filter(Update.BookChanged.class::isInstance)
                    .forEach(book -> newcomer.accept(scenario.now(), book));
            for (MarketId market : scenario.seen().markets().keySet()) {
                assertThat(scenario.seen().depth(market)).isEqualTo(newcomer.depth(market));
            }
        }
        Milestone.require(Milestone.WITH_A_FEED, scenario);
    }

    @Property(seed = "8")
    void aMarketsSequenceHasNoGaps(@ForAll("withAFeed") Day day) {
        Scenario scenario = day.played();
        Map<MarketId, Long> counts = new HashMap<>();
        BiConsumer<MarketId, Long> follow =
                (market, sequence) -> assertThat(sequence).isEqualTo(counts.merge(market, 1L, Long::sum));
        for (Step.Told told : allToldBy(scenario)) {
            if (told.update() instanceof Update.MarketChanged changed) {
                follow.accept(changed.market().id(), changed.market().sequence());
            } else if (told.update() instanceof Update.BookChanged changed) {
                follow.accept(changed.market(), changed.sequence());
            } else if (told.update() instanceof Update.Traded traded) {
                follow.accept(traded.trade().market(), traded.sequence());
            }
        }
    }

    private static List<Step.Told> allToldBy(Scenario scenario) {
        return scenario.log().stream().flatMap(step -> step.told().stream()).toList();
    }
}
