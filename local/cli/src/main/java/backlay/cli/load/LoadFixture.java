package backlay.cli.load;

import backlay.client.ApiClient;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.JsonNode;
import dev.failsafe.RetryPolicy;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The games and the accounts that one run adds to an exchange. Their ids are new, so runs do not meet. */
public final class LoadFixture {
    private static final BigDecimal DEPOSIT = new BigDecimal("10000000.00");
    private static final Duration UNTIL_KICK_OFF = Duration.ofDays(7);
    private static final Pattern ACCOUNT_ID = Pattern.compile("load-[0-9a-f]{8}-\\d+");
    private static final int CALLERS = 16;

    /** For money that is on its way between partitions. */
    private static final RetryPolicy<Optional<String>> UNTIL_NO_FAULT = RetryPolicy.<Optional<String>>builder()
            .handleIf((fault, failure) -> failure == null && fault.isPresent())
            .withDelay(Duration.ofMillis(100))
            .withMaxAttempts(-1)
            .withMaxDuration(Duration.ofSeconds(30))
            .build();

    private final ApiClient operator;
    private final String name = "load-" + UUID.randomUUID().toString().substring(0, 8);
    private final List<Integer> games = Collections.synchronizedList(new ArrayList<>());
    private final List<Integer> funded = Collections.synchronizedList(new ArrayList<>());
    private List<String> markets = List.of();
    private List<String> keys = List.of();

    /** Opens it at once, for an exchange that will be thrown away. */
    public LoadFixture(ApiClient operator, int accounts, int markets) {
        this(operator);
        open(accounts, markets);
    }

    LoadFixture(ApiClient operator) {
        this.operator = operator;
    }

    /** Whether some run made this account. */
    static boolean isMadeUp(String account) {
        return ACCOUNT_ID.matcher(account).matches();
    }

    /** Makes a game for each market, and opens and funds the accounts. If it fails, {@link #close} undoes what it did. */
    void open(int accountCount, int marketCount) {
        markets = Threads.map(CALLERS, marketCount, this::addGame);
        keys = Threads.map(CALLERS, accountCount, this::openAccount);
    }

    /** What its games' and accounts' ids start with. */
    String name() {
        return name;
    }

    public List<String> markets() {
        return markets;
    }

    /** One for each account. */
    public List<String> keys() {
        return keys;
    }

    /**
     * Checks that the ledger balances with nothing in transit, and that each account still has its deposit.
     *
     * @return the ledger
     * @throws CommandFailure if either does not come true
     */
    public JsonNode checkLedger() {
        await(() -> Ledgers.fault(operator.get("/v1/ledger")));
        Threads.each(CALLERS, keys.size(), account -> await(() -> accountFault(account, "available", "held")));
        return operator.get("/v1/ledger");
    }

    /** Cancels the games, which voids every bet, checks that each account is made whole, and withdraws the deposits. */
    public void close() {
        Threads.each(
                CALLERS,
                games.size(),
                each -> operator.patch(gamePath(games.get(each)), Map.of("status", "CANCELLED")));
        Threads.each(CALLERS, funded.size(), each -> {
            int account = funded.get(each);
            await(() -> accountFault(account, "available"));
            moveDeposit(account, "withdrawals");
        });
    }

    private String addGame(int number) {
        String startsAt = Instant.now().plus(UNTIL_KICK_OFF).toString();
        Map<String, String> game = Map.of(
                "league",
                "LOAD",
                "home",
                name + " home " + number,
                "away",
                name + " away " + number,
                "startsAt",
                startsAt);
        JsonNode made = operator.put(gamePath(number), game);
        games.add(number);
        return made.at("/markets/0/id").asText();
    }

    private String openAccount(int number) {
        String key = operator.post("/v1/accounts", Map.of("id", id(number)))
                .path("key")
                .asText();
        moveDeposit(number, "deposits");
        funded.add(number);
        return key;
    }

    private void moveDeposit(int account, String route) {
        operator.post(accountPath(account) + "/" + route, Map.of("amount", DEPOSIT.toPlainString(), "reference", name));
    }

    private Optional<String> accountFault(int account, String... parts) {
        BigDecimal has = Ledgers.sum(operator.get(accountPath(account)), parts);
        return has.compareTo(DEPOSIT) == 0
                ? Optional.empty()
                : Optional.of("account %s should have %s %s, and has %s"
                        .formatted(id(account), DEPOSIT, String.join(" or ", parts), has));
    }

    private String gamePath(int number) {
        return "/v1/events/" + id(number);
    }

    private String accountPath(int number) {
        return "/v1/accounts/" + id(number);
    }

    private String id(int number) {
        return name + "-" + number;
    }

    private static void await(Supplier<Optional<String>> look) {
        Threads.retry(UNTIL_NO_FAULT, look).ifPresent(fault -> {
            throw new CommandFailure(fault);
        });
    }
}
