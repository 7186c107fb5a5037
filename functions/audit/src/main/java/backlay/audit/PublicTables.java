package backlay.audit;

import static backlay.audit.Select.BOOLEAN;
import static backlay.audit.Select.INTEGER;
import static backlay.audit.Select.TIMESTAMP;

import backlay.audit.AuditSchema.View;
import backlay.engine.account.ApiKey;
import java.util.List;

/** The tables that analysts see. */
final class PublicTables {
    private static final String SEQUENCE = "r.sequence";

    /** Odds that a cross-match implies can have more digits than any decimal type. */
    private static final String ODDS_TERM = "decimal(38,0)";

    private static final String KEY_OWNERS = """
            (
              SELECT json_extract_scalar(body, '$.update.key.id') AS key_id, max(account) AS account
              FROM raw_updates WHERE type = 'KeyIssued' GROUP BY 1
            )""";

    private PublicTables() {}

    static List<View> all() {
        return List.of(commands(), updates(), fills(), results(), transfers(), markets(), balances());
    }

    private static View commands() {
        return new Select("commands", "Everything that the exchange was told, whether or not it agreed.", "NULL")
                .copy("shard", "shard_sequence", "request_id", "type", "account")
                .text("actor", actor("r"))
                .copy("key_id", "body")
                .from("raw_commands r LEFT JOIN " + KEY_OWNERS + " k ON k.key_id = r.key_id");
    }

    /**
     * After an upgrade, release 1's last updates can be there in both formats, and only the older line is taken. The window
     * names every column, so that a filter on any of them is still applied before it.
     */
    private static View updates() {
        return new Select("updates", "Everything that happened, in order.", SEQUENCE)
                .copy("request_id", "type", "account", "event", "market")
                .text("data", "json_format(json_extract(r.body, '$.update'))")
                .from("""
                        (
                          SELECT *, rank() OVER (
                            PARTITION BY partition_id, sequence, logged_millis, request_id, type, account, event, market
                            ORDER BY substr(body, 1, length('{"format":1,'))) AS by_format
                          FROM raw_updates
                        ) r WHERE r.by_format = 1""");
    }

    private static View fills() {
        String stake = field("bet.fill.stakeMillionths");
        String profit = field("bet.fill.profitMillionths");
        String odds = field("bet.fill.odds");
        return new Select("fills", "Matched bets: a row for each party to a trade.", SEQUENCE)
                .text("id", field("bet.fill.id"))
                .text("trade_id", field("bet.trade"))
                .text("order_id", field("bet.order"))
                .copy("account")
                .text("tag", field("bet.tag"))
                .text("role", field("bet.role"))
                .text("league", "m.league")
                .copy("event", "market")
                .text("outcome", field("bet.selection.outcome"))
                .text("side", field("bet.side"))
                .column("odds_num", ODDS_TERM, "TRY_CAST(split_part(%s, '/', 1) AS %s)".formatted(odds, ODDS_TERM))
                .column("odds_den", ODDS_TERM, "TRY_CAST(split_part(%s, '/', 2) AS %s)".formatted(odds, ODDS_TERM))
                .millionths("stake", stake)
                .millionths("profit", profit)
                .millionths(
                        "risk", "CASE %s WHEN 'BACK' THEN %s ELSE %s END".formatted(field("bet.side"), stake, profit))
                .column("in_play", BOOLEAN, field("bet.inPlay"))
                .column("cross_matched", BOOLEAN, field("bet.crossMatched"))
                .text("book", field("bet.selection.book"))
                .from("""
                        raw_updates r
                        LEFT JOIN (
                          SELECT market, max_by(json_extract_scalar(body, '$.update.market.league'), sequence) AS league
                          FROM raw_updates WHERE type = 'MarketChanged' GROUP BY market
                        ) m ON m.market = r.market
                        WHERE r.type = 'BetStruck'""");
    }

    private static View results() {
        String signed = "CASE r.type WHEN 'Paid' THEN 1 ELSE -1 END * CAST(%s AS bigint)";
        return new Select("results", "What settlement paid each account, and what corrections took back.", SEQUENCE)
                .copy("account")
                .text("league", field("payout.league"))
                .copy("event", "market")
                .column("revision", INTEGER, field("payout.revision"))
                .cents("amount", signed.formatted(field("payout.resultCents")))
                .cents("commission", signed.formatted(field("payout.commissionCents")))
                .column("reversal", BOOLEAN, "r.type = 'Reversed'")
                .from("raw_updates r WHERE r.type IN ('Paid', 'Reversed')");
    }

    private static View transfers() {
        return new Select("transfers", "Deposits, withdrawals and adjustments.", SEQUENCE)
                .copy("account")
                .text("kind", field("transfer.kind"))
                .cents("amount", field("transfer.amountCents"))
                .text("reference", field("transfer.reference"))
                .text("reason", field("transfer.reason"))
                .text("actor", actor("c"))
                .text("key_id", "c.key_id")
                .copy("request_id")
                .from("""
                        raw_updates r
                        LEFT JOIN (
                          SELECT request_id, min_by(type, logged_millis) AS type, min_by(key_id, logged_millis) AS key_id
                          FROM raw_commands WHERE type IN ('MoveMoney', 'Adjust') GROUP BY request_id
                        ) c ON c.request_id = r.request_id
                        LEFT JOIN %s k ON k.key_id = c.key_id
                        WHERE r.type = 'Transferred'""".formatted(KEY_OWNERS));
    }

    /** An event's id can be used again once it has retired, so its first market tells one such event from another. */
    private static View markets() {
        String winners = "CAST(json_extract(r.body, '$.update.market.settlement.verdict.winners') AS varchar ARRAY)";
        return new Select("markets", "Each market as it last stood.", SEQUENCE)
                .copy("market")
                .text("event", field("market.event"))
                .text("league", field("market.league"))
                .text("home", field("e", "event.details.home"))
                .text("away", field("e", "event.details.away"))
                .text("kind", field("market.spec.kind"))
                .text("name", field("market.spec.name"))
                .decimal("line", field("market.spec.line.quarters"), "0.25")
                .column("starts_at", TIMESTAMP, Select.time(field("e", "event.details.startsAt")))
                .text("status", field("market.status"))
                .column("in_play", BOOLEAN, field("market.inPlay"))
                .text("winners", "nullif(array_join(%s, ','), '')".formatted(winners))
                .column("half", BOOLEAN, field("market.settlement.verdict.half"))
                .text("void_reason", field("market.settlement.verdict.voidReason"))
                .from(last("market", "MarketChanged") + """

                        LEFT JOIN (
                          SELECT listed.market, newest.body
                          FROM (
                            SELECT max_by(body, sequence) AS body
                            FROM raw_updates WHERE type IN ('EventChanged', 'EventRetired')
                            GROUP BY event, json_extract_scalar(body, '$.update.event.markets[0]')
                          ) newest
                          CROSS JOIN UNNEST(CAST(json_extract(newest.body, '$.update.event.markets') AS varchar ARRAY))
                            AS listed (market)
                        ) e ON e.market = r.market""");
    }

    private static View balances() {
        return new Select("balances", "Each account's money in a partition, as it last stood.", SEQUENCE)
                .copy("account")
                .cents("available", field("account.availableCents"))
                .cents("held", field("account.heldCents"))
                .from(last("account", "AccountChanged"));
    }

    /** Who sent the command {@code c}, whose key's owner is {@code k}. Null for a key that was never issued. */
    private static String actor(String c) {
        return """
                CASE
                    WHEN %1$s.type = 'Polled' THEN 'feed'
                    WHEN %1$s.type IS NOT NULL AND %1$s.key_id IS NULL THEN 'system'
                    WHEN %1$s.type = 'SignUp' THEN 'visitor'
                    WHEN k.account IS NOT NULL THEN 'account'
                    WHEN k.key_id IS NOT NULL OR %1$s.key_id = '%2$s' THEN 'operator'
                  END""".formatted(c, ApiKey.ROOT_ID);
    }

    /** Each subject's last update of a type, as {@code r}. */
    private static String last(String subject, String type) {
        return """
                (
                  SELECT partition_id, %1$s, max(sequence) AS sequence,
                    max_by(logged_millis, sequence) AS logged_millis, max_by(body, sequence) AS body
                  FROM raw_updates WHERE type = '%2$s' GROUP BY partition_id, %1$s
                ) r""".formatted(subject, type);
    }

    private static String field(String path) {
        return field("r", path);
    }

    private static String field(String row, String path) {
        return "json_extract_scalar(%s.body, '$.update.%s')".formatted(row, path);
    }
}
