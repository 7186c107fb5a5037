package backlay.api.json;

import backlay.engine.command.Answer;
import backlay.engine.event.EventDetails;
import backlay.engine.market.MarketResult;
import backlay.engine.preview.EventPreview;
import backlay.engine.preview.MarketPreview;

/** What a write would do, and what reports did. */
public final class PreviewJson {
    private PreviewJson() {}

    public static Serializer preview(Answer.Previewed preview) {
        return json -> json.objects("events", preview.events(), PreviewJson::event)
                .object("reports", preview.reports(), PreviewJson::counts);
    }

    public static Serializer counts(Answer.Reported counts) {
        return json -> {
            json.number("created", counts.created())
                    .number("changed", counts.changed())
                    .number("ignored", counts.ignored())
                    .number("skipped", counts.skipped());
            if (counts.remarks() != null) {
                json.texts("remarks", counts.remarks());
            }
        };
    }

    private static Serializer event(EventPreview event) {
        EventDetails details = event.details();
        return json -> json.text("id", event.event())
                .text("name", details.title())
                .number("version", event.version())
                .text("status", details.status())
                .object("score", details.score(), MarketJson::score)
                .time("settlesAt", event.settlesAt())
                .time("voidsAt", event.voidsAt())
                .objects("markets", event.markets(), PreviewJson::market)
                .texts("alerts", event.alerts());
    }

    private static Serializer market(MarketPreview market) {
        MarketPreview.Amounts amounts = market.amounts();
        MarketResult result = market.result();
        return json -> {
            json.text("id", market.market())
                    .text("name", market.name())
                    .text("effect", market.effect())
                    .text("reason", market.reason())
                    .text("status", market.status());
            if (result != null) {
                json.texts("winners", result.winners())
                        .flag("half", result.half())
                        .text("voidReason", result.voidReason());
            }
            json.number("accounts", market.accounts())
                    .cents("paid", amounts.paidCents())
                    .cents("charged", amounts.chargedCents())
                    .cents("commission", amounts.commissionCents())
                    .cents("released", amounts.releasedCents())
                    .number("cancelledOrders", market.cancelledOrders());
        };
    }
}
