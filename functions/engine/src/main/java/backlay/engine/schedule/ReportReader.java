package backlay.engine.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.engine.event.EventChange;
import backlay.engine.event.EventDetails;
import backlay.engine.event.EventField;
import backlay.engine.event.EventStatus;
import backlay.engine.event.Score;
import backlay.engine.event.Teams;
import backlay.engine.evidence.Facts;
import backlay.engine.evidence.GameIdentity;
import backlay.engine.evidence.ReceivedReport;
import backlay.engine.evidence.ReportedResult;
import backlay.engine.league.League;
import backlay.engine.market.MarketKind;
import backlay.engine.runtime.Configuration;
import backlay.engine.runtime.LogClock;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * What a source's report establishes. A source can be wrong, so it never overrules the operator, reopens a game, changes
 * whom people have bet on, or changes a result that has been paid on. What it says beyond that is only kept, as the latest
 * word, from which the settle delay and the alerts follow. It changes nothing: each method gives the next facts.
 */
record ReportReader(LogClock clock, Configuration config, Leagues leagues) {
    private static final List<EventField> RESULT = List.of(EventField.STATUS, EventField.SCORE);
    private static final List<EventField> TEAMS = List.of(EventField.HOME, EventField.AWAY);

    /** The game that a report describes, if nothing else is known of it. */
    static EventDetails asNewGame(EventChange report) {
        EventDetails unplayed = report.without(RESULT).asNewEvent().orElseThrow();
        return unplayed.with(asMeant(Deadlines.first(unplayed, true, 0), report));
    }

    /** For a report that makes its event. Nobody has bet on that, so a cancellation has nothing to wait for. */
    Facts readFirst(ReceivedReport report) {
        EventDetails unplayed =
                leagues.spelt(report.game().without(RESULT).asNewEvent().orElseThrow());
        Facts facts = Deadlines.first(unplayed, true, clock.now());
        facts = take(facts.with(facts.contact().polled(report.fetchedAt())), report, report.game());
        return facts.isReported(EventStatus.CANCELLED)
                ? facts.withLatest(requireNonNull(facts.latest()).standingAt(clock.now()))
                : facts;
    }

    Facts read(Event event, Facts known, ReceivedReport report) {
        if (report.isOutrankedBy(known.contact().fetchedAt())) {
            return known;
        }
        Facts facts = known.with(known.contact().polled(report.fetchedAt()));
        EventChange game = withKnownTime(facts.details(), report.game());
        EventChange meant = asMeant(facts, game);
        if (meant.asNewEvent().orElseThrow().isPremature(clock.now()) || predatesBets(event, facts, meant)) {
            return facts.withPremature(
                    new ReceivedReport(report.source(), meant, null, report.fetchedAt(), report.heardAt()));
        }
        ReceivedReport premature = facts.evidence().premature();
        // Once it is polled, no other source will be heard again.
        if (premature != null && (premature.source().equals(report.source()) || report.fetchedAt() != null)) {
            facts = facts.withPremature(null);
        }
        GameIdentity identity = facts.identity().withUnread(null);
        Optional<EventChange> turned = byTeamNames(event, facts, report.source(), game);
        if (turned.isPresent()) {
            return take(facts.with(identity), report, turned.get().without(TEAMS));
        }
        if (!event.hasHadOrder()) {
            return take(facts.with(identity.naming(report.details().teams())), report, game);
        }
        // Whatever the source said before is now in doubt too, so a settlement that was coming stops.
        Facts doubted = facts.with(identity.withUnread(report));
        return facts.finalStandsAt() != null || facts.cancellationStandsAt() != null
                ? doubted.withLatest(null)
                : doubted;
    }

    /** Reads a report about other teams after all, if an alias or a new name now shows them to be the same. */
    Facts reconsider(Event event, Facts facts) {
        ReceivedReport unread = facts.identity().unread();
        if (unread == null
                || byTeamNames(event, facts, unread.source(), unread.game()).isEmpty()) {
            return facts;
        }
        return read(event, facts.with(facts.identity().withUnread(null)), unread);
    }

    /**
     * The operator has looked at the teams that a source now names, and found them to be the same ones. One known name is
     * enough to tell which is which. With none, that would be a guess, so the report stays unread,
     * and goes on suspending the game if it says that play has begun.
     */
    Facts acceptOtherTeams(Event event, Facts facts) {
        ReceivedReport unread = facts.identity().unread();
        if (unread == null) {
            return facts;
        }
        League league = leagues.orDefault(facts.details().league());
        Teams named = unread.details().teams();
        boolean straight = league.shareASide(named, facts.details().teams());
        if (straight == league.shareASide(named.swapped(), facts.details().teams())) {
            boolean hasNews = asNewGame(unread.game()).status() != EventStatus.SCHEDULED;
            return hasNews ? facts : facts.with(facts.identity().withUnread(null));
        }
        return reconsider(event, facts.with(facts.identity().naming(straight ? named : named.swapped())));
    }

    /** Applies as much of the sources' latest word as the operator's allows. */
    Facts follow(Facts facts) {
        ReportedResult latest = facts.latest();
        if (latest == null || facts.isDecided() || latest.status() == EventStatus.CANCELLED) {
            return facts;
        }
        EventDetails next = facts.details().withStatus(statusAllowed(facts, latest));
        boolean isOver = next.status() == EventStatus.FINAL;
        if (!facts.operatorKeeps(EventField.SCORE) && (!isOver || latest.status() == EventStatus.FINAL)) {
            // A live score may include extra time, so it must not pass for the final one. Nor has a far-off game begun.
            boolean farOff = next.status() == EventStatus.SCHEDULED
                    && next.earliestStart() - clock.now() > GameMatcher.SAME_DAY.toMillis();
            next = (isOver || farOff ? next.withoutScore() : next)
                    .with(EventChange.NONE.withResult(null, latest.score()));
        }
        return Deadlines.onSourcesWord(facts, next, clock.now(), latest.standsAt());
    }

    /** When a word that is given now will have stood for the settle delay. */
    long standsAt() {
        return clock.now() + config.settings().settleDelayMillis();
    }

    private static EventStatus statusAllowed(Facts facts, ReportedResult latest) {
        boolean keepsScore = facts.operatorKeeps(EventField.SCORE);
        boolean held = facts.status().hasEnded()
                || facts.operatorKeeps(EventField.STATUS)
                || (keepsScore && latest.status() == EventStatus.FINAL && facts.otherScore() != null)
                || (keepsScore && latest.status() == EventStatus.SCHEDULED && facts.status() == EventStatus.LIVE);
        return held ? facts.status() : latest.status();
    }

    /** Takes in a report that is known to be about this game, and is the right way round. */
    private Facts take(Facts facts, ReceivedReport report, EventChange turned) {
        EventChange game =
                takesBack(facts, turned) ? turned.withResult(EventStatus.SCHEDULED, null) : asMeant(facts, turned);
        EventDetails listed =
                leagues.spelt(facts.details().with(game.without(RESULT).without(facts.overrides())));
        boolean isOldFixture = facts.isDecided() && game.status() == EventStatus.SCHEDULED && !isToCome(game);
        if (game.status() == null || isOldFixture) {
            return Deadlines.with(facts, listed, clock.now());
        }
        ReportedResult earlier = facts.latest();
        ReportedResult latest = new ReportedResult(
                game.status(),
                game.score(),
                standsAt(),
                report.unknownStatus(),
                Objects.equals(game.extraTime(), true),
                false);
        boolean repeated =
                earlier != null && earlier.standingAt(latest.standsAt()).equals(latest);
        Facts heard = facts.with(facts.contact().heard(report.heardAt())).withLatest(repeated ? earlier : latest);
        // The operator's new date is the answer to a postponement, which the source goes on repeating.
        boolean answered = repeated
                && latest.status() == EventStatus.POSTPONED
                && facts.operatorKeeps(EventField.STARTS_AT)
                && listed.startsAt() > clock.now();
        Facts relisted = Deadlines.with(heard, listed, clock.now());
        if (answered) {
            return relisted;
        }
        // The deadline goes by the start that was missed, so it is worked out from the facts as they were.
        return Deadlines.onSourcesWord(heard, follow(relisted).details(), clock.now(), latest.standsAt());
    }

    /** Whether it dates a game that people have bet on to well before it was listed, as last season's use of the same id would. */
    private static boolean predatesBets(Event event, Facts facts, EventChange game) {
        boolean harmless = facts.operatorKeeps(EventField.STARTS_AT)
                && (game.status() == null || game.status() == EventStatus.SCHEDULED);
        if (!event.hasHadOrder() || harmless) {
            return false;
        }
        long listedAt = event.markets().get(0).lifecycle.openedAt();
        return requireNonNull(game.startsAt())
                < Math.min(listedAt, facts.details().startsAt()) - EventDetails.DAY.toMillis();
    }

    /** A row with a start to come and no result takes back a final, and one with a new date a cancellation. */
    private boolean takesBack(Facts facts, EventChange game) {
        boolean moved = requireNonNull(game.startsAt()) - facts.details().startsAt() > GameMatcher.SAME_DAY.toMillis();
        return game.status() == null
                && game.score() == null
                && isToCome(game)
                && (facts.isReported(EventStatus.FINAL) || (moved && facts.cancellationStandsAt() != null));
    }

    private boolean isToCome(EventChange game) {
        return requireNonNullElse(game.dayStartsAt(), requireNonNull(game.startsAt())) > clock.now();
    }

    /** Spells out what a report implies, so that it has a status if it says anything of the result. */
    private static EventChange asMeant(Facts facts, EventChange game) {
        EventStatus status = requireNonNullElse(game.status(), facts.status());
        boolean unplayed =
                status == EventStatus.SCHEDULED || status == EventStatus.POSTPONED || status == EventStatus.CANCELLED;
        // Many sources show 0-0 for a game that has not been played.
        Score score = unplayed && Score.NIL.equals(game.score()) ? null : game.score();
        if (game.status() != null) {
            return game.withResult(status, score);
        }
        if (score == null) {
            long laterBy = requireNonNull(game.startsAt()) - facts.details().startsAt();
            boolean newDate = status == EventStatus.POSTPONED && laterBy > GameMatcher.SAME_DAY.toMillis();
            return game.withResult(newDate ? EventStatus.SCHEDULED : null, null);
        }
        // A score alone can move a settlement that is coming, but only a final report starts one.
        boolean isOver = status == EventStatus.FINAL && (facts.isDecided() || facts.isReported(EventStatus.FINAL));
        return game.withResult(isOver || status == EventStatus.INTERRUPTED ? status : EventStatus.LIVE, score);
    }

    /** A report that gives only the day does not take away a time that is known. */
    private static EventChange withKnownTime(EventDetails known, EventChange game) {
        Long day = game.dayStartsAt();
        boolean keeps = day != null && known.dayStartsAt() == null && EventDetails.isOnDay(known.startsAt(), day);
        return keeps ? game.withStart(known.startsAt(), null) : game;
    }

    /**
     * Turns a report the way round that the event is, if it names its teams. A source may still swap the teams of an event
     * that it alone has described, until somebody has bet on them or a score or a spread goes by their sides.
     */
    private Optional<EventChange> byTeamNames(Event event, Facts facts, String source, EventChange game) {
        Teams named = game.asNewEvent().orElseThrow().teams();
        League league = leagues.orDefault(facts.details().league());
        boolean fixed = event.hasHadOrder()
                || !facts.identity().madeByReport()
                || event.sources().stream().anyMatch(known -> !known.source().equals(source))
                || !Collections.disjoint(facts.overrides(), TEAMS)
                || facts.details().score() != null
                || event.markets().stream().anyMatch(market -> market.spec().kind() == MarketKind.SPREAD);
        for (Teams known :
                List.of(facts.details().teams(), requireNonNull(facts.identity().teams()))) {
            if (league.areSame(named, known)) {
                return Optional.of(game);
            }
            if (fixed && league.areSame(named.swapped(), known)) {
                return Optional.of(game.swapped());
            }
        }
        return Optional.empty();
    }
}
