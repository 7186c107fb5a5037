package backlay.api;

import static java.util.Objects.requireNonNullElse;

import backlay.api.json.AccountJson;
import backlay.api.json.EventJson;
import backlay.api.json.ExchangeJson;
import backlay.api.json.MarketJson;
import backlay.api.json.OrderJson;
import backlay.api.json.PreviewJson;
import backlay.api.json.Serializer;
import backlay.api.problem.Problem;
import backlay.api.route.Disclosure;
import backlay.core.view.IdType;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.order.OrderState;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns each of the engine's answers into its response, whether that goes out at once or is collected later. */
final class Answers {
    private static final Answer SKIPPED = Code.RATE_LIMITED.because(
            "This account is past a budget, so only the batch's cancels of live orders were run. Send this item again later, as a new request.");

    private Answers() {}

    /** The disclosure is of the secret that this very call made, if it made one. */
    static ApiResponse respond(Answer answer, @Nullable Disclosure disclosure) {
        if (answer instanceof Answer.OfOrder of) {
            return respond(of.placed(), OrderJson.order(of.order()));
        } else if (answer instanceof Answer.Refused refused) {
            return ApiResponse.of(Problem.of(refused));
        } else if (answer instanceof Answer.OfOrders of) {
            Serializer count = json -> json.number("cancelled", of.count());
            return ApiResponse.ok(count.and(Serializer.page(of.orders(), OrderJson::order, null)));
        } else if (answer instanceof Answer.OfPause of) {
            return ApiResponse.ok(ExchangeJson.pause(of.pausedBy()));
        } else if (answer instanceof Answer.OfBatch batch) {
            return ApiResponse.ok(items("cancel", "order", batch.cancel())
                    .and(items("amend", "order", batch.amend()))
                    .and(items("place", "market", batch.place())));
        } else if (answer instanceof Answer.CashedOut cashed) {
            return respond(true, OrderJson.cashOut(cashed.resultCents(), cashed.halfResultCents(), cashed.order()));
        } else if (answer instanceof Answer.OfHeartbeat beat) {
            return ApiResponse.ok(json -> json.text("tag", beat.tag()).time("expiresAt", beat.expiresAt()));
        } else if (answer instanceof Answer.AccountOpened opened) {
            Serializer account = AccountJson.account(opened.account())
                    .and(json -> json.text("keyId", opened.key().id()));
            return respond(true, account.and(secret(opened.key().hash(), disclosure)));
        } else if (answer instanceof Answer.OfAccount of) {
            return ApiResponse.ok(AccountJson.account(of.account()).and(json -> json.flag("repeated", of.repeated())));
        } else if (answer instanceof Answer.OfKey of) {
            return respond(
                    of.issued(), AccountJson.key(of.key()).and(secret(of.key().hash(), disclosure)));
        } else if (answer instanceof Answer.OfInvite of) {
            return respond(
                    of.issued(),
                    AccountJson.invite(of.invite()).and(secret(of.invite().hash(), disclosure)));
        } else if (answer instanceof Answer.OfEvent of) {
            return respond(of.created(), EventJson.event(of.event(), of.markets()));
        } else if (answer instanceof Answer.OfMarket of) {
            return respond(of.created(), MarketJson.market(of.market()));
        } else if (answer instanceof Answer.OfLeague of) {
            return respond(of.created(), EventJson.league(of.league()));
        } else if (answer instanceof Answer.OfAlert of) {
            return ApiResponse.ok(ExchangeJson.alert(of.alert()));
        } else if (answer instanceof Answer.Reported counts) {
            return ApiResponse.ok(PreviewJson.counts(counts));
        } else if (answer instanceof Answer.Previewed previewed) {
            return ApiResponse.ok(PreviewJson.preview(previewed));
        }
        throw new IllegalArgumentException(
                "no response is defined for " + answer.getClass().getSimpleName());
    }

    /** Two partitions' answers to one cancel or heartbeat, as one. A refusal by either stands for both. */
    static Answer merge(Answer one, Answer other) {
        if (one instanceof Answer.OfOrders some && other instanceof Answer.OfOrders more) {
            Comparator<OrderState> oldestFirst = Comparator.comparingLong(OrderState::placedAt)
                    .thenComparing(order -> IdType.ORDER.text().apply(order.id()));
            return Answer.OfOrders.of(
                    Stream.concat(some.orders().stream(), more.orders().stream())
                            .sorted(oldestFirst.reversed()),
                    some.count() + more.count());
        }
        if (one instanceof Answer.OfHeartbeat first && other instanceof Answer.OfHeartbeat second) {
            return requireNonNullElse(first.expiresAt(), 0L) <= requireNonNullElse(second.expiresAt(), 0L)
                    ? first
                    : second;
        }
        return one instanceof Answer.Refused ? one : other;
    }

    private static ApiResponse respond(boolean made, Serializer serializer) {
        return ApiResponse.of(made ? 201 : 200, Map.of(), serializer);
    }

    /** An answer for each item of a batch's list, where the engine has given a run of skipped ones a single answer. */
    static List<Answer> itemised(List<Answer> answers, Answer skipped) {
        return answers.stream()
                .flatMap(answer -> answer instanceof Answer.Skipped run
                        ? Collections.nCopies(run.count(), skipped).stream()
                        : Stream.of(answer))
                .toList();
    }

    /** One of a batch's lists, whose items each name something of this kind. */
    private static Serializer items(String list, String kind, List<Answer> answers) {
        return json -> json.objects(list, itemised(answers, SKIPPED), answer -> item(answer, kind));
    }

    /** The engine's words for an unknown id repeat it, but it was given a stand-in for any that could not be read. */
    private static Serializer item(Answer answer, String kind) {
        if (answer instanceof Answer.Refused refused) {
            Problem problem = refused.code() == Code.NOT_FOUND
                    ? Problem.of(Code.NOT_FOUND, "There is no such " + kind + "; check the id.")
                    : Problem.of(refused);
            return json -> json.object("problem", problem.json());
        }
        return json -> json.object("order", OrderJson.order(((Answer.OfOrder) answer).order()));
    }

    /** A repeated request's answer is about what the first one made, whose secret is kept nowhere. */
    private static Serializer secret(String issuedHash, @Nullable Disclosure disclosure) {
        return disclosure != null && disclosure.hash().equals(issuedHash) ? disclosure.secret() : json -> {};
    }
}
