package backlay.api.route;

import static backlay.api.route.RouteAccess.BETTOR;
import static backlay.api.route.RouteAccess.OPERATOR;

import backlay.api.input.AccountForm;
import backlay.api.input.Paging;
import backlay.api.input.Quantities;
import backlay.api.input.Value;
import backlay.api.json.AccountJson;
import backlay.api.json.OrderJson;
import backlay.api.problem.Problem;
import backlay.core.secret.Secrets;
import backlay.core.view.AccountQueries;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.AccountState;
import backlay.engine.account.Transfer;
import backlay.engine.command.Command;
import backlay.engine.money.Money;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Accounts and their money, as the operator and as their owners see them. */
record AccountRoutes(AccountQueries accounts) {
    private static final List<String> OPENING =
            Stream.concat(Stream.of("id"), AccountForm.SETTINGS.stream()).toList();
    private static final List<String> TRANSFER = List.of("amount", "reference", "ifVersion", "alreadyMoved");
    private static final List<String> ADJUSTMENT = List.of("amount", "reference", "reason", "ifVersion");

    List<Route> routes() {
        return List.of(
                Route.post("/v1/accounts", OPERATOR, AccountRoutes::open).withBody(OPENING),
                Route.get("/v1/accounts", OPERATOR, call -> call.page(accounts::accounts, AccountJson::account))
                        .withQuery(Paging.and()),
                Route.get("/v1/accounts/{account}", OPERATOR, call -> read(call.id("account"))),
                Route.patch("/v1/accounts/{account}", OPERATOR, AccountRoutes::change)
                        .withBody(AccountForm.SETTINGS),
                Route.post("/v1/accounts/{account}/deposits", OPERATOR, call -> move(call, Transfer.Kind.DEPOSIT))
                        .withBody(TRANSFER),
                Route.post("/v1/accounts/{account}/withdrawals", OPERATOR, call -> move(call, Transfer.Kind.WITHDRAWAL))
                        .withBody(TRANSFER),
                Route.post("/v1/accounts/{account}/adjustments", OPERATOR, AccountRoutes::adjust)
                        .withBody(ADJUSTMENT),
                Route.get("/v1/ledger", OPERATOR, call -> new Action.Show(AccountJson.ledger(accounts.ledger()))),
                Route.get("/v1/account", BETTOR, call -> read(call.account())),
                Route.patch("/v1/account", BETTOR, AccountRoutes::exclude).withBody(List.of("excludedUntil")),
                Route.get("/v1/account/positions", BETTOR, this::positions).withQuery(Paging.and()));
    }

    private static Action open(Call call) {
        String account = call.body().required("id").id();
        AccountSettings.Change settings = AccountForm.settings(call.body());
        return NewKey.first(Secrets.newKey()).issueBy(key -> new Command.OpenAccount(account, settings, key));
    }

    private Action read(String id) {
        AccountState account = accounts.account(id).orElseThrow(() -> Problem.notFound("account", id));
        return new Action.Show(AccountJson.account(account));
    }

    private static Action change(Call call) {
        return Action.Submit.toHome(new Command.ChangeAccount(call.id("account"), AccountForm.settings(call.body())));
    }

    private static Action exclude(Call call) {
        return Action.Submit.toHome(
                new Command.Exclude(call.account(), Quantities.time(call.body().required("excludedUntil"))));
    }

    private static Action move(Call call, Transfer.Kind kind) {
        long amountCents = Quantities.cents(call.body().required("amount"), 1, Money.MAX_CENTS);
        String reference = call.body().required("reference").text();
        Boolean alreadyMoved = call.body().optional("alreadyMoved", Value::flag);
        return Action.Submit.toHome(
                new Command.MoveMoney(call.id("account"), kind, amountCents, reference, ifVersion(call), alreadyMoved));
    }

    private static Action adjust(Call call) {
        long amountCents = Quantities.signedCents(call.body().required("amount"));
        String reference = call.body().required("reference").text();
        String reason = call.body().required("reason").text();
        return Action.Submit.toHome(
                new Command.Adjust(call.id("account"), amountCents, reference, reason, ifVersion(call)));
    }

    private static @Nullable Long ifVersion(Call call) {
        return call.body().optional("ifVersion", Quantities::version);
    }

    private Action positions(Call call) {
        return call.page(
                span -> accounts.reader().newestFirst(tables -> tables.positions(call.account()), span),
                OrderJson::position);
    }
}
