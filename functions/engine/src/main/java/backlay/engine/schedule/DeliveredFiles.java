package backlay.engine.schedule;

import backlay.engine.command.Command;
import backlay.engine.event.FilePart;
import backlay.engine.event.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which reports of which files have been delivered, so that an old file cannot take a game back to an old score. */
public final class DeliveredFiles {

    /** The oldest is forgotten past this many. */
    static final int KEPT = 20_000;

    /** Some reports of a file, by their places in it: from one, and up to another. */
    public record Span(int from, int to) {}

    public record Saved(String file, List<Span> spans) {}

    /** Oldest first. */
    private final Map<String, Saved> files = new LinkedHashMap<>();

    DeliveredFiles(List<Saved> saved) {
        saved.forEach(file -> files.put(file.file, file));
    }

    List<Saved> save() {
        return List.copyOf(files.values());
    }

    /** The command's reports, less those that its file has delivered before. */
    List<Report> undelivered(Command.ReportGames command) {
        FilePart part = command.file();
        if (part == null) {
            return command.reports();
        }
        List<Span> spans = spansOf(name(command.source(), part));
        return IntStream.range(0, command.reports().size())
                .filter(index -> spans.stream()
                        .noneMatch(span -> span.from <= part.offset() + index && part.offset() + index < span.to))
                .mapToObj(command.reports()::get)
                .toList();
    }

    void note(Command.ReportGames command) {
        FilePart part = command.file();
        if (part == null || command.reports().isEmpty()) {
            return;
        }
        String name = name(command.source(), part);
        Span merged = new Span(part.offset(), part.offset() + command.reports().size());
        List<Span> spans = new ArrayList<>();
        for (Span span : spansOf(name)) {
            if (span.to < merged.from || span.from > merged.to) {
                spans.add(span);
            } else {
                merged = new Span(Math.min(span.from, merged.from), Math.max(span.to, merged.to));
            }
        }
        spans.add(merged);
        // A file that keeps coming is the last to be forgotten.
        files.remove(name);
        files.put(name, new Saved(name, List.copyOf(spans)));
        if (files.size() > KEPT) {
            files.remove(files.keySet().iterator().next());
        }
    }

    private List<Span> spansOf(String name) {
        Saved file = files.get(name);
        return file == null ? List.of() : file.spans;
    }

    private static String name(String source, FilePart part) {
        return source + ":" + part.digest();
    }
}
