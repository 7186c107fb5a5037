package backlay.feeds.file;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;

/** Tells which layout a header is of, or is meant to be of. */
final class Layouts {
    private static final int MAX_NAMES_SHOWN = 12;

    /** The operator's own list is first, since no publisher has its startsAt, and it may have any other column. */
    private static final List<Layout> ALL = List.of(
            new PlainCsv(),
            new Nflverse(),
            new ProFootballReference(),
            VisitorAndHome.BASKETBALL,
            VisitorAndHome.HOCKEY,
            new BaseballReference(),
            FootballData.MAIN,
            FootballData.EXTRA,
            new FixtureDownload());

    private record Likeness(Header header, Layout layout) {
        long knownColumns() {
            return layout.known()
                    .map(header::indexOf)
                    .filter(column -> column >= 0)
                    .distinct()
                    .count();
        }

        List<String> missing() {
            return layout.needed.stream().filter(name -> !header.has(name)).toList();
        }
    }

    private Layouts() {}

    static Optional<Layout> of(Header header) {
        return ALL.stream().filter(layout -> layout.recognises(header)).findFirst();
    }

    /** Given rows of which none is a known header, names the columns that the nearest to one lacks. */
    static String whyNoneOf(List<Header> headers) {
        return headers.stream()
                .flatMap(header -> ALL.stream().map(layout -> new Likeness(header, layout)))
                .filter(near -> near.knownColumns() >= 2
                        && near.missing().size() < near.layout().needed.size()
                        && near.missing().size() <= near.knownColumns())
                .max(comparingLong(near -> near.knownColumns() - near.missing().size()))
                .map(Layouts::explain)
                .orElse("its format is not recognised; expected JSON from ESPN or The Odds API, a CSV from nflverse,"
                        + " Sports Reference, football-data or fixturedownload with its header, or a CSV with the header"
                        + " league,home,away,startsAt");
    }

    private static String explain(Likeness near) {
        List<String> names = near.header().names();
        return "%s looks like the header of a %s file, but has no column %s; its columns are %s%s"
                .formatted(
                        near.header().where(),
                        near.layout().is(Layout.Trait.TYPED) ? "plain CSV" : near.layout().source,
                        near.missing().stream().map(Header::usualName).collect(joining(" or ")),
                        names.stream()
                                .limit(MAX_NAMES_SHOWN)
                                .map(SheetRow::shown)
                                .collect(joining(", ")),
                        names.size() > MAX_NAMES_SHOWN ? " and more" : "");
    }
}
