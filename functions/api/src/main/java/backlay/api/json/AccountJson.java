package backlay.api.json;

import static java.util.Objects.requireNonNullElse;

import backlay.core.history.HistoryKey;
import backlay.core.history.SettledResult;
import backlay.core.history.StatementLine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.account.Ledger;
import backlay.engine.market.MarketState;
import java.util.Locale;

/** Accounts, their keys and statements, and the ledger. */
public final class AccountJson {
    private AccountJson() {}

    public static Serializer account(AccountState account) {
        AccountSettings settings = account.settings();
        return json -> json.text("id", account.id())
                .cents("available", account.availableCents())
                .cents("held", account.heldCents())
                .text("commission", settings.commission())
                .cents("maxStake", settings.maxStakeCents())
                .cents("maxHeldPerMarket", settings.maxHeldCents())
                .flag("frozen", settings.frozen())
                .time("excludedUntil", settings.excludedUntil())
                .number("version", requireNonNullElse(account.version(), 0L))
                .time("createdAt", account.createdAt());
    }

    /** With neither its secret nor the hash of it. */
    public static Serializer key(ApiKey key) {
        return json -> json.text("id", key.id())
                .text("account", key.account())
                .text("name", key.name())
                .text("scope", word(key.scope()))
                .text("madeBy", key.madeBy())
                .time("createdAt", key.createdAt());
    }

    /** With neither its code nor the hash of it. */
    public static Serializer invite(Invite invite) {
        return json -> json.text("id", invite.id())
                .number("uses", invite.uses())
                .number("used", invite.used())
                .cents("balance", invite.balanceCents())
                .time("expiresAt", invite.expiresAt())
                .time("createdAt", invite.createdAt());
    }

    public static String word(ApiKey.Scope scope) {
        return scope.name().toLowerCase(Locale.ROOT);
    }

    public static Serializer statementLine(HistoryKey key, StatementLine line) {
        return json -> json.text("id", "s" + key.partition() + "-" + key.number() + "-" + key.line())
                .time("at", line.at())
                .text("kind", line.kind())
                .cents("amount", line.amountCents())
                .text("reference", line.reference())
                .text("market", line.market())
                .text("description", line.description());
    }

    /** One of an account's settled markets. */
    public static Serializer result(SettledResult result, MarketState market) {
        StatementLine latest = result.latest().value();
        return json -> json.time("at", latest.at())
                .text("eventName", result.selection().eventName())
                .object("market", MarketJson.market(market))
                .cents("amount", latest.amountCents())
                .cents("commission", result.commissionCents())
                .cents("net", latest.amountCents() - result.commissionCents())
                .objects("lines", result.lines(), line -> statementLine(line.key(), line.value()));
    }

    /** The whole exchange's, or one partition's part of each figure. */
    public static Serializer ledger(Ledger ledger) {
        return json -> json.cents("deposits", ledger.depositsCents())
                .cents("withdrawals", ledger.withdrawalsCents())
                .cents("available", ledger.availableCents() - ledger.sentCents())
                .cents("held", ledger.heldCents())
                .cents("inTransit", ledger.sentCents())
                .cents("house", ledger.houseCents());
    }
}
