package backlay.feeds.file;

import static java.util.stream.Collectors.joining;

import backlay.feeds.FeedBatchBuilder;
import backlay.feeds.UnreadableException;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Looks among the columns under one header that a layout does not read for one that it would, had it the right name.
 * Scores that were ignored would leave betting open on games that have been played.
 */
record UnreadColumns(Layout layout, Header header, List<SheetRow> rows) {
    private static final int MAX_NAMED = 8;

    private static final Pattern SCORE_NAME =
            Pattern.compile(".*(?:score|goal|point|pts|runs|result).*|ft(?:[ha]g)?[0-9]*|[ha]g|res");
    private static final Pattern SCORE = Pattern.compile("[0-9]{1,3}(?:[.,]00?)?(?: ?[-–—−:] ?[0-9]{1,3})?");
    private static final Pattern TIME_NAME = Pattern.compile(".*(?:time|start|kick|hour).*|ko");
    private static final Pattern TIME = Pattern.compile("[0-9]{1,2}[:.h][0-9]{2}.*");

    /** Refuses what are surely scores. What only may be, and any column that somebody typed, gets a remark. */
    void check(FeedBatchBuilder builder) throws UnreadableException {
        List<String> missing =
                layout.scores.stream().filter(name -> !header.has(name)).toList();
        String noScores =
                "it has no column " + missing.stream().map(Header::usualName).collect(joining(" or "));
        if (!missing.isEmpty()) {
            String misnamed = unread(column -> isNamed(column, SCORE_NAME) && holds(column, SCORE));
            if (!misnamed.isEmpty() || missing.size() < layout.scores.size()) {
                String advice = misnamed.isEmpty()
                        ? "; add it"
                        : ", yet there are scores in " + misnamed + "; correct the header";
                throw new UnreadableException(header.where() + ": " + noScores + advice);
            }
        }
        if (layout.is(Layout.Trait.TYPED)) {
            remark(builder, "the columns that are read are " + usualNames(), unread(this::holdsAnything));
        } else if (!missing.isEmpty()) {
            remark(
                    builder,
                    noScores + ", so no game has a result",
                    unread(column -> holdsOnly(column, SCORE) && !isNamed(column, TIME_NAME)));
        }
        String time = layout.columns.time();
        if (!time.isEmpty() && !header.has(time)) {
            remark(
                    builder,
                    "it has no column " + time,
                    unread(column -> isNamed(column, TIME_NAME) && holds(column, TIME)));
        }
    }

    private void remark(FeedBatchBuilder builder, String cause, String columns) {
        if (!columns.isEmpty()) {
            builder.remark(header.where(), cause + "; not read: " + columns);
        }
    }

    private String usualNames() {
        return layout.known().distinct().map(Header::usualName).collect(joining(", "));
    }

    /** Their names, for a message. */
    private String unread(IntPredicate suspect) {
        Set<Integer> read = layout.known().map(header::indexOf).collect(Collectors.toSet());
        return IntStream.range(0, header.names().size())
                .filter(column -> !read.contains(column) && suspect.test(column))
                .limit(MAX_NAMED)
                .mapToObj(column -> SheetRow.shown(header.names().get(column)))
                .collect(joining(", "));
    }

    private boolean isNamed(int column, Pattern name) {
        return name.matcher(Header.key(header.names().get(column))).matches();
    }

    private boolean holdsAnything(int column) {
        return rows.stream().anyMatch(row -> SheetRow.isValue(row.cell(column)));
    }

    private boolean holds(int column, Pattern value) {
        return rows.stream().anyMatch(row -> value.matcher(row.cell(column)).matches());
    }

    private boolean holdsOnly(int column, Pattern value) {
        return holdsAnything(column)
                && rows.stream()
                        .map(row -> row.cell(column))
                        .filter(SheetRow::isValue)
                        .allMatch(value.asMatchPredicate());
    }
}
