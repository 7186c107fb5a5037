package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Command;
import backlay.engine.command.Refusals;
import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventKind;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import backlay.engine.evidence.Facts;
import backlay.engine.evidence.Lookalike;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.evidence.ReportedResult;
import backlay.engine.league.League;
import backlay.engine.market.MarketStatus;
import backlay.engine.market.Settlement;
import backlay.engine.runtime.LogClock;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one change of the operator's establishes about an event. The operator's word takes effect at once, and takes the
 * place of what sources have said. It changes nothing: it gives a refusal, or the next facts.
 */
final class OperatorChange {

    private final LogClock clock;
    private final Leagues leagues;
    private final ReportReader reader;
    private final Event event;
    private final Facts before;
    private final EventChange change;
    private final @Nullable List<EventField> overrides;
    private final Command.Assertions assertions;

    /** The one that was sent, or that follows from the rest. */
    private final EventStatus status;

    OperatorChange(LogClock clock, Leagues leagues, ReportReader reader, Event event, Command.ChangeEvent command) {
        this.clock = clock;
        this.leagues = leagues;
        this.reader = reader;
        this.event = event;
        before = event.facts();
        change = command.change();
        overrides = command.overrides();
        assertions = requireNonNullElse(command.assertions(), Command.Assertions.NONE);
        status = statusMeant();
    }

    /** The facts of an event that the operator makes. */
    static Facts first(Leagues leagues, EventChange change, long now) {
        EventDetails details = change.asNewEvent().orElseThrow();
        EventStatus status = change.status() == null && change.score() != null ? EventStatus.LIVE : details.status();
        EventDetails spelt = leagues.spelt(details);
        Facts facts = Deadlines.onOperatorsWord(
                Deadlines.first(spelt.withStatus(EventStatus.SCHEDULED), false, now), spelt.withStatus(status), now);
        boolean decided = status == EventStatus.CANCELLED || (status == EventStatus.FINAL && details.score() != null);
        return decided ? facts.decidedBy(Settlement.Source.OPERATOR) : facts;
    }

    Answer.@Nullable Refused refusal() {
        if (assertions.ifVersion() != null && assertions.ifVersion() != event.version()) {
            return Refusals.eventChanged(event.id());
        }
        if (!change.suits(before.details().kind())) {
            return Code.INVALID_REQUEST.because(
                    "Event %s is of the kind %s, and stays so. Only a GAME has home, away, score and lines, and only an OUTRIGHT a name.",
                    event.id(), before.details().kind());
        }
        for (String other : Arrays.asList(assertions.sameAs(), assertions.differentFrom())) {
            if (other != null && before.identity().lookalike(other).isEmpty()) {
                return Code.INVALID_REQUEST.because(
                        "sameAs and differentFrom: %s is not a possible duplicate of event %s. Send the otherEvent of its alert.",
                        other, event.id());
            }
        }
        if (before.status().hasEnded() && status != before.status() && hasMoneyMoved() && !playsAVoidGame()) {
            return Code.EVENT_ENDED.because(
                    "status: event %s is %s and has been settled, so it stays so. To correct it, send another score, or settle its markets again.",
                    event.id(), before.status());
        }
        return before.details().kind() == EventKind.GAME ? refusalOfTeams() : null;
    }

    /** For a change that is not refused. */
    Facts facts() {
        Facts facts = withDuplicateResolved(before);
        if (assertions.sameTeams() && change.home() == null && change.away() == null) {
            facts = reader.acceptOtherTeams(event, facts);
        }
        EventDetails details = facts.details();
        if (swapsTeams()) {
            // Each team keeps its score, and the sources' names for them follow.
            details = details.swapped();
            facts = facts.with(facts.identity()
                            .naming(requireNonNull(facts.identity().teams()).swapped()))
                    .withLatest(null);
        }
        EventDetails next = details.with(change).withStatus(speaksOfStatus() ? status : details.status());
        next = leagues.spelt(next);
        if (dropsScore()) {
            next = next.withoutScore();
        }
        boolean speaksOfPostponement = speaksOfStatus() || next.startsAt() != details.startsAt();
        facts = speaksOfPostponement
                ? Deadlines.onOperatorsWord(facts, next, clock.now())
                : Deadlines.with(facts, next, clock.now());
        facts = withSourcesWord(facts.withOverrides(nextOverrides()));
        if (status == EventStatus.LIVE && before.status() != EventStatus.LIVE) {
            facts = facts.with(facts.contact().heard(clock.now()));
        }
        // To say where a game has got to is also the answer to a report about other teams.
        facts = decides() || change.status() != null
                ? facts.with(facts.identity().withUnread(null))
                : reader.reconsider(event, facts);
        return decides() ? facts.decidedBy(Settlement.Source.OPERATOR) : facts;
    }

    private EventStatus statusMeant() {
        if (change.status() != null) {
            return change.status();
        }
        if (acceptsFinalScore()) {
            return EventStatus.FINAL;
        }
        if (change.score() != null && before.status() == EventStatus.SCHEDULED) {
            return EventStatus.LIVE;
        }
        return givesNewDate() ? EventStatus.SCHEDULED : before.status();
    }

    private boolean speaksOfStatus() {
        return change.status() != null || status != before.status();
    }

    /** Whether the score is the very one that a source has proposed as the final. */
    private boolean acceptsFinalScore() {
        Score proposed = before.status() == EventStatus.CANCELLED && before.latest() != null
                ? before.latest().score()
                : before.otherScore();
        return before.isReported(EventStatus.FINAL) && proposed != null && proposed.equals(change.score());
    }

    private boolean givesNewDate() {
        Long start = change.startsAt();
        return change.status() == null
                && before.status() == EventStatus.POSTPONED
                && start != null
                && start > clock.now()
                && start != before.details().startsAt();
    }

    /** A void game can be corrected to a played one only when a source says that it was played. */
    private boolean playsAVoidGame() {
        return before.status() == EventStatus.CANCELLED
                && status == EventStatus.FINAL
                && change.score() != null
                && before.isReported(EventStatus.FINAL);
    }

    /** A market that was settled while its game went on says nothing of how the game ended. An outright has nothing else. */
    private boolean hasMoneyMoved() {
        boolean outright = before.details().kind() == EventKind.OUTRIGHT;
        return before.isDecided()
                || event.markets().stream()
                        .anyMatch(market -> market.lifecycle.status() == MarketStatus.SETTLED
                                && (outright || !market.lifecycle.wasSettledEarly()));
    }

    /** A final is paid on at once, but only on a score that the operator gave. */
    private boolean decides() {
        if (status == EventStatus.CANCELLED) {
            return before.status() != status;
        }
        return status == EventStatus.FINAL
                && (change.score() != null || (change.status() != null && hasOwnScore() && !before.isDecided()));
    }

    private boolean hasOwnScore() {
        return before.details().score() != null && (before.operatorKeeps(EventField.SCORE) || !event.isReported());
    }

    /** A game that is to come has no score, and a source's live score must not pass for the final one. */
    private boolean dropsScore() {
        return change.score() == null
                && speaksOfStatus()
                && (status == EventStatus.SCHEDULED
                        || (status == EventStatus.FINAL && !before.status().hasEnded() && !hasOwnScore()));
    }

    private Set<EventField> nextOverrides() {
        Set<EventField> fields = EnumSet.noneOf(EventField.class);
        if (event.isReported() || !before.overrides().isEmpty()) {
            fields.addAll(requireNonNullElse(overrides, before.overrides()));
            if (givesNewDate()) {
                // The game is to be played as any other, so its feed must be able to start it.
                fields.remove(EventField.STATUS);
            }
            if (dropsScore()) {
                fields.remove(EventField.SCORE);
            }
            fields.addAll(change.fields());
        }
        return fields;
    }

    /**
     * The sources' latest word goes when the operator answers it, and is applied when the operator lets go of a field. A score
     * alone is no answer to a report that the game is over, or as good as over.
     */
    private Facts withSourcesWord(Facts facts) {
        ReportedResult latest = facts.latest();
        if (latest == null) {
            return facts;
        }
        boolean overruled = change.status() != null
                ? status != latest.status()
                : givesNewDate() && latest.status() != EventStatus.POSTPONED;
        boolean stopsBetting =
                !status.hasEnded() && (before.isContested() || latest.status().hasEnded() || latest.extraTime());
        if (overruled || (change.score() != null && !stopsBetting)) {
            return facts.withLatest(null);
        }
        boolean released = !facts.overrides().containsAll(before.overrides()) && !givesNewDate();
        boolean wasStanding = before.finalStandsAt() != null || before.cancellationStandsAt() != null;
        boolean endsOnIt = status == EventStatus.FINAL && before.status() != status;
        if (!released && !endsOnIt) {
            return facts;
        }
        return reader.follow(wasStanding ? facts : facts.withLatest(latest.standingAt(reader.standsAt())));
    }

    private Facts withDuplicateResolved(Facts facts) {
        List<String> resolved = Stream.of(assertions.sameAs(), assertions.differentFrom())
                .filter(Objects::nonNull)
                .toList();
        Facts rest = facts.with(facts.identity().without(resolved));
        ReceivedReport report = Optional.ofNullable(assertions.sameAs())
                .flatMap(facts.identity()::lookalike)
                .map(Lookalike::report)
                .orElse(null);
        if (report == null) {
            return rest;
        }
        // Old news is not taken, but a game whose duplicate was polled is polled from here on.
        boolean isNewer = report.heardAt() >= rest.contact().heardAt();
        return isNewer
                ? reader.read(event, rest, report)
                : rest.with(rest.contact().polled(report.fetchedAt()));
    }

    private Answer.@Nullable Refused refusalOfTeams() {
        League league = league();
        Teams teams = before.details().teams();
        Teams next = before.details().with(change).teams();
        if (league.areSame(next, teams)) {
            return null;
        }
        if ((event.hasHadOrder() && swapsTeams())
                || (event.hasPositions() && league.shareASide(next.swapped(), teams))) {
            return Code.INVALID_REQUEST.because(
                    "home and away: event %s has had orders, which a swap would move to the other team. Leave the teams"
                            + " as they are, since reports are read by name, or cancel the event.",
                    event.id());
        }
        return event.hasPositions() && !assertions.sameTeams()
                ? Code.INVALID_REQUEST.because(
                        "home and away: event %s has bets, which would move to the new team. If it is the same team under another name, send sameTeams: true."
                                + " If not, cancel the event and make another.",
                        event.id())
                : null;
    }

    private boolean swapsTeams() {
        if (before.details().kind() != EventKind.GAME) {
            return false;
        }
        Teams teams = before.details().teams();
        Teams next = before.details().with(change).teams();
        return league().areSame(next.swapped(), teams) && !league().areSame(next, teams);
    }

    private League league() {
        return leagues.orDefault(before.details().league());
    }
}
