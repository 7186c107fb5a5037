package backlay.api.json;

import backlay.engine.alert.Alert;
import backlay.engine.command.PausedBy;
import java.util.List;

/** How the exchange as a whole is doing: its pauses and its alerts. */
public final class ExchangeJson {
    private ExchangeJson() {}

    public static Serializer pause(List<PausedBy> pausedBy) {
        return json -> json.flag("paused", !pausedBy.isEmpty())
                .texts("pausedBy", pausedBy.stream().map(PausedBy::name).toList());
    }

    public static Serializer alert(Alert alert) {
        return json -> json.text("id", alert.id())
                .text("kind", alert.kind())
                .time("at", alert.at())
                .text("detail", alert.detail())
                .text("event", alert.event())
                .text("account", alert.account())
                .text("market", alert.market())
                .text("otherEvent", alert.otherEvent())
                .text("league", alert.league())
                .text("proposedStatus", alert.proposedStatus())
                .object("proposedScore", alert.proposedScore(), MarketJson::score);
    }
}
