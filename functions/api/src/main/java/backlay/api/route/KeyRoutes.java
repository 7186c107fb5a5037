package backlay.api.route;

import static backlay.api.route.RouteAccess.BETTOR;
import static backlay.api.route.RouteAccess.OPERATOR;
import static java.util.Objects.requireNonNull;

import backlay.api.input.Paging;
import backlay.api.json.AccountJson;
import backlay.api.problem.Problem;
import backlay.core.secret.Secrets;
import backlay.core.view.Page;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.account.ApiKey;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Issuing, listing and revoking keys. An owner of null is the operator. */
record KeyRoutes(ViewReader reader) {
    private static final List<String> FIELDS = List.of("name", "scope");

    List<Route> routes() {
        String ofAccount = "/v1/accounts/{account}/keys";
        String ofOperator = "/v1/operator/keys";
        String own = "/v1/account/keys";
        return List.of(
                Route.get("/v1/key", RouteAccess.OPTIONAL_KEY, this::describe),
                Route.post(ofAccount, OPERATOR, call -> issue(call, call.id("account")))
                        .withBody(FIELDS),
                Route.get(ofAccount, OPERATOR, call -> list(call, call.id("account")))
                        .withQuery(Paging.and()),
                Route.delete(ofAccount + "/{key}", OPERATOR, call -> revoke(call, call.id("account"))),
                Route.post(ofOperator, OPERATOR, call -> issue(call, null)).withBody(FIELDS),
                Route.get(ofOperator, OPERATOR, call -> list(call, null)).withQuery(Paging.and()),
                Route.delete(ofOperator + "/{key}", OPERATOR, call -> revoke(call, null)),
                Route.post(own, BETTOR, KeyRoutes::issueOwn).withBody(FIELDS),
                Route.get(own, BETTOR, call -> list(call, call.account())).withQuery(Paging.and()),
                Route.delete(own + "/{key}", BETTOR, KeyRoutes::revokeOwn));
    }

    private static Action issue(Call call, @Nullable String owner) {
        return newKey(call).issueBy(key -> new Command.IssueKey(owner, key));
    }

    private static Action issueOwn(Call call) {
        return newKey(call).issueBy(key -> new Command.IssueOwnKey(call.account(), key));
    }

    private static NewKey newKey(Call call) {
        String name = call.body().required("name").text();
        ApiKey.Scope scope = call.body().required("scope").choice(List.of(ApiKey.Scope.values()), AccountJson::word);
        return new NewKey(name, scope, Secrets.newKey());
    }

    /** The operator's first key is in no table. */
    private Action describe(Call call) {
        String id = call.listener().keyId();
        if (id == null) {
            throw Problem.of(Code.UNAUTHORIZED, "Send the key to describe, as the header Authorization: Bearer KEY.");
        }
        if (id.equals(ApiKey.ROOT_ID)) {
            return new Action.Show(
                    json -> json.text("id", id).text("name", id).text("scope", AccountJson.word(ApiKey.Scope.WRITE)));
        }
        ApiKey key = reader.get(
                        Tables.HOME.keys(), requireNonNull(call.listener().keyHash()))
                .orElseThrow(() -> Problem.of(Code.UNAUTHORIZED, "This key has just been revoked."));
        return new Action.Show(AccountJson.key(key));
    }

    private Action list(Call call, @Nullable String owner) {
        Page<ApiKey> page = reader.newestFirst(Tables.HOME.keysOf(owner), Paging.span(call.query()));
        if (owner != null
                && page.items().isEmpty()
                && reader.get(Tables.HOME.accounts(), owner).isEmpty()) {
            throw Problem.notFound("account", owner);
        }
        return new Action.Show(Paging.json(page, AccountJson::key));
    }

    private static Action revoke(Call call, @Nullable String owner) {
        return Action.Submit.toHome(new Command.RevokeKey(owner, call.id("key")));
    }

    private static Action revokeOwn(Call call) {
        return Action.Submit.toHome(new Command.RevokeOwnKey(call.account(), call.id("key")));
    }
}
