package backlay.feeds.file;

import backlay.feeds.FeedText;
import backlay.feeds.UnreadableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The table in a CSV file. Its separator is whichever makes a known header of one of the first lines.
 *
 * @param rows without blank rows and repeated headers
 * @param endsMidLine whether the last row has no line end, as in a download that broke off
 */
record Sheet(Layout layout, List<SheetRow> rows, boolean endsMidLine) {
    static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private static final int MAX_LINES = FeedText.MAX_BYTES / 128;
    private static final int MAX_CELLS = FeedText.MAX_BYTES / 4;
    private static final int MAX_TITLE_LINES = 50;
    private static final int MAX_HEADER_LENGTH = 10_000;

    /** Byte-order marks of files that were joined, zero-width spaces, and the end-of-file mark of DOS. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\x1A]");

    private static final Pattern SPACES = Pattern.compile("\\h+");

    /** How exports keep a spreadsheet from changing a value. */
    private static final Pattern TEXT_FORMULA = Pattern.compile("^=\"(.*)\"$");

    static Optional<Sheet> find(String content) throws UnreadableException {
        checkSize(content);
        String text = INVISIBLE.matcher(content).replaceAll("");
        List<String> top = top(text);
        for (int index = 0; index < top.size(); index++) {
            for (char separator : SEPARATORS) {
                Header header = header(top, index, separator);
                Optional<Layout> layout = Layouts.of(header);
                if (layout.isPresent()) {
                    String body = text.lines().skip(index + 1L).collect(Collectors.joining("\n"));
                    List<SheetRow> rows = rows(body, format(separator), layout.get(), header, index + 2L);
                    return Optional.of(new Sheet(layout.get(), rows, !text.endsWith("\n") && !text.endsWith("\r")));
                }
            }
        }
        return Optional.empty();
    }

    /** For a text in which {@link #find} found none. */
    static String whyNotFound(String text) {
        List<String> top = top(text);
        return Layouts.whyNoneOf(IntStream.range(0, top.size())
                .boxed()
                .flatMap(index -> SEPARATORS.stream().map(separator -> header(top, index, separator)))
                .toList());
    }

    private static List<String> top(String text) {
        return text.lines().limit(MAX_TITLE_LINES).toList();
    }

    private static Header header(List<String> lines, int index, char separator) {
        return new Header(index + 1L, cellsOf(lines.get(index), format(separator)));
    }

    /** A file of nothing but line ends or separators is small, and the table that it would make is not. */
    private static void checkSize(String content) throws UnreadableException {
        if (content.lines().count() > MAX_LINES) {
            throw new UnreadableException("it has more than " + MAX_LINES + " lines; split it by date");
        }
        if (content.chars().filter(c -> SEPARATORS.contains((char) c)).count() > MAX_CELLS) {
            throw new UnreadableException("it has more than " + MAX_CELLS + " cells; split it by date");
        }
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    /** A title need not be CSV at all, and then has no cells. */
    private static List<String> cellsOf(String line, CSVFormat format) {
        if (line.length() > MAX_HEADER_LENGTH) {
            return List.of();
        }
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream().findFirst().map(Sheet::cells).orElse(List.of());
        } catch (IOException | UncheckedIOException notCsv) {
            return List.of();
        }
    }

    private static List<SheetRow> rows(String body, CSVFormat format, Layout layout, Header first, long firstLine)
            throws UnreadableException {
        List<SheetRow> rows = new ArrayList<>();
        Header header = first;
        long line = firstLine;
        try (CSVParser parser = CSVParser.parse(body, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = cells(record);
                if (namesColumns(cells, layout)) {
                    // Seasons that were pasted together may differ in their columns.
                    header = new Header(line, cells);
                } else if (!cells.stream().allMatch(String::isEmpty)) {
                    rows.add(new SheetRow(line, header, cells));
                }
                line = firstLine + parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException e) {
            throw new UnreadableException(
                    "row " + line + ": a quoted cell is not closed, or has text after its closing quote", e);
        }
        return rows;
    }

    private static boolean namesColumns(List<String> cells, Layout layout) {
        String date = layout.columns.date();
        return cells.stream().anyMatch(cell -> cell.regionMatches(true, 0, date, 0, 4))
                && layout.recognises(new Header(0, cells));
    }

    private static List<String> cells(CSVRecord record) {
        return record.stream().map(Sheet::tidy).toList();
    }

    private static String tidy(String cell) {
        String spaced = SPACES.matcher(cell).replaceAll(" ").strip();
        String bare = spaced.startsWith("=") ? TEXT_FORMULA.matcher(spaced).replaceFirst("$1") : spaced;
        return Normalizer.normalize(bare, Normalizer.Form.NFC);
    }
}
