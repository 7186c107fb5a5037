package backlay.cli.reconcile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import backlay.client.ApiClient;
import backlay.engine.account.Transfer;
import backlay.engine.money.Money;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Enters lost transfers again, each under its own kind and reference, so that none can move money a second time. */
final class Transfers {
    /** The engine knows a transfer again by its account, kind and reference, and refuses it if the amount differs. */
    private record Entry(String account, Transfer.Kind kind, String reference, long cents) {
        static Entry of(Transfer transfer) {
            return new Entry(transfer.account(), transfer.kind(), transfer.reference(), transfer.amountCents());
        }
    }

    private final ApiClient operator;
    private final Changes since;
    private final Set<Entry> entered;
    private final Map<String, Long> availableCents = new HashMap<>();

    Transfers(ApiClient operator, Map<String, JsonNode> accounts, Changes since) {
        this.operator = operator;
        this.since = since;
        entered = since.transfers.stream().map(Entry::of).collect(toSet());
        accounts.forEach((id, account) -> availableCents.put(
                id,
                new BigDecimal(account.path("available").asText())
                        .movePointRight(2)
                        .longValueExact()));
    }

    /** Money in goes first, so that only a debt that lasts raises an alert. */
    void plan(List<Transfer> lost, List<Step> steps, List<String> byHand) {
        Comparator<Transfer> order = Comparator.comparing((Transfer each) -> each.amountCents() < 0);
        for (Transfer transfer : lost.stream().sorted(order).toList()) {
            if (entered.contains(Entry.of(transfer))) {
                continue;
            }
            if (since.signedUp(transfer.account())) {
                byHand.add("Somebody has signed up as %s since the restore. If it is the same person, enter the %s"
                        .formatted(transfer.account(), words(transfer)));
            } else {
                long left = availableCents.merge(transfer.account(), transfer.amountCents(), Long::sum);
                String debt = transfer.amountCents() < 0 && left < 0
                        ? "; the restored balance does not cover it, and will be " + Money.format(left)
                        : "";
                steps.add(new Step("Enter the " + words(transfer) + debt, () -> enter(transfer)));
            }
        }
    }

    /** The money has really moved, so it is entered whatever state the restored account is in. */
    private String enter(Transfer transfer) {
        Map<String, Object> body = new HashMap<>();
        body.put("amount", amount(transfer));
        body.put("reference", transfer.reference());
        if (transfer.kind() == Transfer.Kind.ADJUSTMENT) {
            body.put("reason", requireNonNull(transfer.reason()));
        } else {
            body.put("alreadyMoved", true);
        }
        JsonNode account = operator.post(Plan.path(transfer.account()) + "/" + kind(transfer) + "s", body);
        return account.path("repeated").asBoolean() ? "The exchange had that reference already, so no money moved" : "";
    }

    private static String amount(Transfer transfer) {
        long cents = transfer.amountCents();
        return Money.format(transfer.kind() == Transfer.Kind.WITHDRAWAL ? -cents : cents);
    }

    private static String words(Transfer transfer) {
        Instant at = Instant.ofEpochMilli(transfer.at());
        return "%s of %s for %s at %s (reference %s)"
                .formatted(kind(transfer), amount(transfer), transfer.account(), at, transfer.reference());
    }

    private static String kind(Transfer transfer) {
        return transfer.kind().name().toLowerCase(Locale.ROOT);
    }
}
