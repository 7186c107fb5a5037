package backlay.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.engine.event.EventChange;
import backlay.engine.event.Report;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The games of one answer from a vendor, which are read more strictly from a file than from a poll. */
public record FeedGames(String source, List<? extends FeedGame> games) {
    private record Entry(String where, Report report) {}

    /**
     * The games in the body of a polled answer, all taken to be of that league.
     *
     * @throws UnreadableException if it is not a list of games in that source's format
     */
    public static FeedGames ofAnswer(String source, byte[] body, String league) throws UnreadableException {
        JsonNode json;
        try {
            json = FeedJson.parse(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString());
        } catch (CharacterCodingException e) {
            throw new UnreadableException("it is not UTF-8", e);
        }
        if (source.equals(FeedIds.ESPN) && EspnScoreboard.recognises(json)) {
            return EspnScoreboard.games(json, league);
        }
        if (source.equals(FeedIds.ODDS_API) && OddsApiGame.recognises(json)) {
            return OddsApiGame.games(json, league);
        }
        throw new UnreadableException("it is not a list of games in the format of " + source);
    }

    /** How many are listed, whether or not they can be read. */
    public int size() {
        return games.size();
    }

    /** Any fault makes a bad game, since a file can be mended and imported again. */
    FeedBatch readAsFile() {
        FeedBatchBuilder builder = new FeedBatchBuilder();
        for (int index = 0; index < games.size(); index++) {
            FeedGame game = games.get(index);
            try {
                builder.add(game.describe(index), game.report(game.fixture()));
            } catch (UnreadableException e) {
                builder.refuse(game.describe(index), game.id(), e.reason());
            }
        }
        return builder.toBatch(source);
    }

    /** A game whose status or score is in doubt is interrupted, since passing over it would leave its betting open. */
    public FeedBatch readAsPoll() {
        FeedBatchBuilder builder = new FeedBatchBuilder();
        Map<String, Entry> byId = new LinkedHashMap<>();
        for (int index = 0; index < games.size(); index++) {
            FeedGame game = games.get(index);
            try {
                byId.merge(game.id(), new Entry(game.describe(index), reportOrInterrupt(game)), FeedGames::listedTwice);
            } catch (UnreadableException e) {
                builder.refuse(game.describe(index), game.id(), e.reason());
            }
        }
        byId.values().forEach(entry -> builder.add(entry.where, entry.report));
        return builder.toBatch(source);
    }

    private static Report reportOrInterrupt(FeedGame game) throws UnreadableException {
        EventChange fixture = game.fixture();
        try {
            return game.report(fixture);
        } catch (UnreadableException e) {
            return FeedGame.interrupted(game.id(), fixture, e.reason());
        }
    }

    private static Entry listedTwice(Entry first, Entry second) {
        Report report = first.report;
        return report.equals(second.report)
                ? first
                : new Entry(
                        first.where,
                        FeedGame.interrupted(report.id(), report.game(), "it is listed twice, and the two differ"));
    }
}
