package backlay.api.route;

import static backlay.api.route.RouteAccess.OPERATOR;
import static backlay.api.route.RouteAccess.PUBLIC;

import backlay.api.input.Paging;
import backlay.api.input.Quantities;
import backlay.api.json.AccountJson;
import backlay.api.problem.Problem;
import backlay.core.secret.Pepper;
import backlay.core.secret.Secrets;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.account.Invite;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.id.Partitions;
import backlay.engine.money.Money;
import java.time.InstantSource;
import java.util.List;

/** Invites, and signing up with one. */
record InviteRoutes(ViewReader reader, Addresses addresses, Pepper pepper, InstantSource clock) {
    private static final int MAX_USES = 1_000_000;

    /** A shorter idempotency key could be guessed by somebody who has seen the invite and the name. */
    private static final int SECRET_KEY_CHARACTERS = 20;

    List<Route> routes() {
        return List.of(
                Route.post("/v1/invites", OPERATOR, this::issue).withBody(List.of("uses", "balance", "expiresAt")),
                Route.get("/v1/invites", OPERATOR, this::list).withQuery(Paging.and()),
                Route.delete("/v1/invites/{invite}", OPERATOR, InviteRoutes::revoke),
                Route.post("/v1/signups", PUBLIC, this::signUp)
                        .withBody(List.of("invite", "id"))
                        .takingInvite(),
                Route.post("/v1/signups/preview", PUBLIC, this::preview)
                        .withBody(List.of("invite"))
                        .asRead()
                        .takingInvite());
    }

    private Action issue(Call call) {
        String code = Secrets.newInviteCode();
        Invite.Draft draft = new Invite.Draft(
                Secrets.newId('i'),
                Secrets.hash(code),
                call.body().required("uses").wholeNumber(1, MAX_USES),
                Quantities.cents(call.body().required("balance"), 0, Money.MAX_CENTS),
                call.body().optional("expiresAt", Quantities::time));
        // A browser sends no server what follows the #, so the code stays out of access logs.
        String url = addresses.page(call.host()) + "/#invite=" + code;
        Disclosure shown = new Disclosure(
                draft.hash(), json -> json.text("code", code).text("url", url), json -> json.text("id", draft.id()));
        return new Action.Submit(Partitions.HOME, new Command.IssueInvite(draft), shown);
    }

    private Action list(Call call) {
        return call.page(span -> reader.newestFirst(Tables.HOME.invites(), span), AccountJson::invite);
    }

    private static Action revoke(Call call) {
        return Action.Submit.toHome(new Command.RevokeInvite(call.id("invite")));
    }

    private Action preview(Call call) {
        Invite invite = reader.get(Tables.HOME.inviteCodes(), Secrets.hash(codeOf(call)))
                .filter(found -> found.isOpenAt(clock.millis()))
                .orElseThrow(() -> Problem.of(Refusals.inviteClosed()));
        return new Action.Show(json -> json.cents("balance", invite.balanceCents()));
    }

    private static String codeOf(Call call) {
        return call.body().required("invite").string().strip();
    }

    /**
     * Under a long idempotency key the member's key follows from the request, so a repeat makes the same one, and
     * nothing has to be stored from which anybody else could.
     */
    private Action signUp(Call call) {
        String account = call.body().required("id").id();
        String code = codeOf(call);
        String hash = Secrets.hash(code);
        String idempotencyKey = call.idempotencyKey();
        String secret = idempotencyKey != null && idempotencyKey.length() >= SECRET_KEY_CHARACTERS
                ? Secrets.keyFrom(pepper.value(), idempotencyKey, code, account)
                : Secrets.newKey();
        return NewKey.first(secret).issueBy(key -> new Command.SignUp(account, hash, key));
    }
}
