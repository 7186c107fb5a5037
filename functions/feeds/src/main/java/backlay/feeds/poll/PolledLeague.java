package backlay.feeds.poll;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A league as one vendor sees it. It has either a route or a problem.
 *
 * @param route its name in the vendor's addresses
 * @param problem why it cannot be polled, and what to do
 * @param disabled whether it is polled only to settle its bets, and so gets no new games to bet on
 */
record PolledLeague(
        String id, @Nullable String route, @Nullable String problem, boolean disabled) {

    PolledLeague(String id, @Nullable String route, @Nullable String problem) {
        this(id, route, problem, false);
    }

    /** A game is in one league only, so of two leagues with one route, the one that was being polled keeps it. */
    static List<PolledLeague> of(List<EnabledLeague> leagues, Vendor vendor, List<PolledLeague> before) {
        List<PolledLeague> wanted = leagues.stream()
                .map(league -> vendor.route(league.id(), league.espn())
                        .map(route -> new PolledLeague(league.id(), route, null))
                        .orElseGet(() -> new PolledLeague(league.id(), null, vendor.noRoute())))
                .toList();
        Map<String, String> owners = new HashMap<>();
        for (PolledLeague target : wanted) {
            if (target.route != null && (before.contains(target) || !owners.containsKey(target.route))) {
                owners.put(target.route, target.id);
            }
        }
        return wanted.stream().map(target -> target.unlessTaken(owners)).toList();
    }

    /** Those of the leagues that were polled before, and whose games none of the enabled ones will now bring. */
    static List<PolledLeague> disabled(List<PolledLeague> before, List<PolledLeague> enabled) {
        return before.stream()
                .filter(league -> league.route != null)
                .filter(league -> enabled.stream()
                        .noneMatch(other -> other.id.equals(league.id) || Objects.equals(other.route, league.route)))
                .map(league -> new PolledLeague(league.id, league.route, null, true))
                .distinct()
                .toList();
    }

    private PolledLeague unlessTaken(Map<String, String> owners) {
        String owner = route == null ? id : owners.getOrDefault(route, id);
        return owner.equals(id)
                ? this
                : new PolledLeague(
                        id, null, "%s is already polled as %s, so disable one of them".formatted(route, owner));
    }
}
