package backlay.api.route;

import static backlay.api.route.RouteAccess.BETTOR;

import backlay.api.input.Fields;
import backlay.api.input.Quantities;
import backlay.api.json.OrderJson;
import backlay.api.problem.Problem;
import backlay.core.view.CashOutQueries;
import backlay.engine.command.Command;
import java.time.InstantSource;
import java.util.List;

/** Cashing out, and asking first what it would come to. */
record CashOutRoutes(CashOutQueries quotes, InstantSource clock) {
    private static final String PATH = "/v1/markets/{market}/cash-out";
    private static final List<String> TERMS = List.of("minimum");

    List<Route> routes() {
        return List.of(
                Route.get(PATH, BETTOR, this::quote).withQuery(TERMS),
                Route.post(PATH, BETTOR, CashOutRoutes::cashOut).withOptionalBody(TERMS));
    }

    private Action quote(Call call) {
        CashOutQueries.Forecast forecast = quotes.quote(command(call, call.query()), clock.millis());
        if (forecast.refusal() != null) {
            throw Problem.of(forecast.refusal());
        }
        return new Action.Show(OrderJson.cashOut(forecast.cents(), forecast.halfCents(), null));
    }

    private static Action cashOut(Call call) {
        Command.CashOut command = command(call, call.body());
        return new Action.Submit(command.market().partition(), command);
    }

    private static Command.CashOut command(Call call, Fields terms) {
        Long minimumCents = terms.optional("minimum", Quantities::signedCents);
        return new Command.CashOut(call.account(), call.ids().market(call.segment("market")), minimumCents);
    }
}
