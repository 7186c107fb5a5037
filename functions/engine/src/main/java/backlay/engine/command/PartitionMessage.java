package backlay.engine.command;

import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.event.EventChange;
import backlay.engine.event.Fixture;
import backlay.engine.event.SourceId;
import backlay.engine.evidence.Lookalike;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.league.League;
import backlay.engine.preview.EventPreview;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one partition tells another. All messages go to or from home, and are read once each, in the order sent. These
 * records are stored, so their names and fields are a format.
 */
public sealed interface PartitionMessage {
    /** Home's first message to each partition, and so that partition's first record. */
    record Opening(int partitions) implements PartitionMessage {}

    /** An account as it was opened or changed. Its money stays at home. */
    record AccountCopy(String account, long number, long createdAt, AccountSettings settings)
            implements PartitionMessage {}

    /** A key that has been issued, or revoked. */
    record KeyCopy(ApiKey key, boolean inForce) implements PartitionMessage {}

    /** The exchange is paused for this cause, or is no longer. */
    record PauseCopy(PausedBy by, boolean paused) implements PartitionMessage {}

    record LeagueCopy(League league) implements PartitionMessage {}

    /** To home: an event has named a league, or its sport, that its partition did not know. */
    record LeagueNamed(String league, @Nullable String sport) implements PartitionMessage {}

    sealed interface AboutEvents extends PartitionMessage {}

    /** To home: an event was made, or changed in what reports are joined by. */
    record Listed(Fixture fixture, boolean retired) implements AboutEvents {}

    /** A report that joined no game, and so makes one. */
    record NewGame(
            String event,
            EventChange game,
            SourceId source,
            @Nullable String replaces,
            @Nullable Long fetchedAt,
            @Nullable String unknownStatus)
            implements AboutEvents {}

    /** The ids that sources now know a game by. */
    record GameSources(String event, List<SourceId> sources) implements AboutEvents {}

    /** What rules 1 sent in place of a {@link GameNews}. */
    record GameReport(
            String event, EventChange game, @Nullable Long fetchedAt, Request.@Nullable Token counting)
            implements AboutEvents {}

    /** To home: one of this request's reports changed its game. */
    record GameChanged(Request.Token counting) implements AboutEvents {}

    /**
     * A report about a known game.
     *
     * @param joins whether its source has not named this game before, which counts as a change
     * @param distinctFrom the events that were listed beside it, and so are other games
     * @param counting the request that wants a {@link GameChanged}, if one does
     * @param preview whether that request wants a {@link GamePreviewed} instead, and nothing changed
     */
    record GameNews(
            String event,
            ReceivedReport report,
            boolean joins,
            List<String> distinctFrom,
            Request.@Nullable Token counting,
            boolean preview)
            implements AboutEvents {}

    /** To home: what one of this request's reports would do. */
    record GamePreviewed(Request.Token counting, EventPreview preview, boolean changed) implements AboutEvents {}

    /** A newer event may be the same game as this one. */
    record DuplicateSuspected(String event, Lookalike lookalike) implements AboutEvents {}

    /** A report about another event, which this one may be the same game as, or has been merged into. */
    record ReportCopy(String event, String other, ReceivedReport report) implements AboutEvents {}

    /** The operator has cancelled or merged the other event, so it no longer matters whether the two are one game. */
    record DuplicateCancelled(String event, String other) implements AboutEvents {}

    /**
     * To home: the operator says that the duplicate is the same game as this event.
     *
     * @param fetchedAt of the event's newest poll, which may now be the duplicate's
     */
    record SameGame(
            String event, String duplicate, @Nullable Long fetchedAt) implements AboutEvents {}

    /** To home: the result that the operator has given or accepted for an event, for any duplicate of it. */
    record ResultGiven(String event, ReceivedReport report) implements AboutEvents {}

    /** This event was found to repeat another, which has taken over its sources' ids. */
    record Merged(String event, String into) implements AboutEvents {}

    record FeedFailed(String league) implements AboutEvents {}

    /** A message about where an account's money is. */
    sealed interface AboutFunds extends PartitionMessage {
        String account();
    }

    /** To home: something here is waiting for up to so much of an account's money. */
    record FundsRequest(long ticket, String account, long cents) implements AboutFunds {}

    /** To home: a charge was this much more than the account had here. A grant of nothing says that it is dealt with. */
    record Debt(long ticket, String account, long cents, String cause) implements AboutFunds {}

    /** The answer to a funds request or a debt, with what home could spare. */
    record Grant(long ticket, String account, long cents) implements AboutFunds {}

    /** Send home whatever of this account's money is free. */
    record Recall(String account) implements AboutFunds {}

    /** To home: free money of an account's. */
    record FundsReturn(String account, long cents) implements AboutFunds {}

    /** While an account owes money, all that comes free goes home. */
    record Arrears(String account, boolean owing) implements AboutFunds {}
}
