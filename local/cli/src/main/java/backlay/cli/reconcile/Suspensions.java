package backlay.cli.reconcile;

import backlay.client.ApiClient;
import backlay.client.ProblemException;
import backlay.engine.market.MarketState;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.SuspendedReason;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stops the markets that the restore has opened again, since members may know their results. */
record Suspensions(ApiClient operator) {

    /** Takes a market as it last stood in the old folder. */
    void plan(MarketState lost, List<Step> steps, List<String> byHand) {
        boolean over = !lost.status().isTrading();
        if (!over && lost.suspendedReason() != SuspendedReason.OPERATOR) {
            return;
        }
        restored(lost).ifPresent(market -> {
            MarketStatus status = MarketStatus.valueOf(market.path("status").asText());
            String title = "%s, %s (%s), which was %s in the old folder"
                    .formatted(lost.event(), market.path("name").asText(), lost.id(), lost.status());
            if (status.isTrading()
                    && !market.path("suspendedReason").asText().equals(SuspendedReason.OPERATOR.name())) {
                steps.add(Step.of("Suspend " + title, () -> operator.post(path(lost) + "/suspend", Map.of())));
            }
            if (over && (status.isTrading() || status == MarketStatus.CLOSED)) {
                byHand.add("Settle %s, unless its feed does once you resume".formatted(title));
            }
        });
    }

    /** Empty for a market that was made after the backup, whose id may since have gone to another. */
    private Optional<JsonNode> restored(MarketState lost) {
        try {
            return Optional.of(operator.get(path(lost)))
                    .filter(market -> market.path("event").asText().equals(lost.event()));
        } catch (ProblemException e) {
            if (e.code().equals("NOT_FOUND")) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static String path(MarketState market) {
        return "/v1/markets/" + market.id();
    }
}
