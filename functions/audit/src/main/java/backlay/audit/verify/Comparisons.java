package backlay.audit.verify;

import backlay.audit.AuditLines;
import backlay.audit.AuditStream;
import backlay.audit.ParsedLine;
import backlay.core.partition.Applied;
import backlay.engine.command.Rules;
import backlay.protocol.log.LogEntry;
import backlay.protocol.log.LogProgress;
import backlay.protocol.log.Snapshot;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import backlay.protocol.store.StoredJson;
import com.fasterxml.jackson.databind.node.NullNode;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compares what the audit has with what a replay gives. Each method throws a {@link Difference} if they differ. */
final class Comparisons {
    private Comparisons() {}

    static LogEntry readCommand(Audited command) {
        return read(command, ParsedLine::command);
    }

    /** Queries go by the columns and a replay by the body, so a replay alone would prove nothing of a query's answer. */
    static UpdateRecord readUpdate(Audited update) {
        UpdateRecord record = read(update, ParsedLine::update);
        byte[] expected = AuditLines.update(record);
        if (!read(update, line -> line.hasTheColumnsOf(ParsedLine.of(expected)))) {
            throw disagreeingColumns(update, expected);
        }
        return record;
    }

    static void checkColumns(Audited command, Applied applied) {
        byte[] expected = AuditLines.command(command.partition(), applied.entry());
        if (!ParsedLine.areOfOneRecord(AuditStream.COMMANDS, expected, command.line())) {
            throw disagreeingColumns(command, expected);
        }
    }

    /** Only a line that is not the very one that this version would write has to be decoded. */
    static void checkUpdate(UpdateRecord expected, Audited found, Audited command) {
        byte[] line = AuditLines.update(expected);
        if (Arrays.equals(line, found.line())) {
            return;
        }
        UpdateRecord record = readUpdate(found);
        if (ParsedLine.of(found.line()).tells(expected)) {
            return;
        }
        String cause = "one of them, or an earlier command, was changed";
        if (!Objects.equals(expected.request(), record.request())) {
            cause = "they are of different requests, so a command is missing or invented, or the update is";
        } else if (Arrays.equals(AuditLines.update(record.withHash(expected.hash())), line)
                && record.hash() != expected.hash()) {
            cause = "the running hash differs, so a command since the update before was changed, removed or added";
        }
        String what = "%s is not what %s gives: %s".formatted(found, command, cause);
        byte[] other = AuditLines.update(record);
        throw Arrays.equals(line, other)
                ? Difference.between(what, StoredJson.bytes(expected), StoredJson.bytes(record))
                : Difference.between(what, line, other);
    }

    /** Release 1 saved less than an engine now holds, so under its rules only the place and the money are compared. */
    static void checkState(Snapshot replayed, Checkpoint checkpoint, Snapshot saved) {
        String what = "the replay differs from " + checkpoint;
        if (!replayed.progress().equals(saved.progress())) {
            throw new Difference(
                    what + ": it was changed, or commands and updates were changed together",
                    describe(saved.progress()),
                    describe(replayed.progress()));
        }
        Function<Snapshot, Object> compared =
                followsRules1(replayed) ? whole -> whole.engine().partition().ledger() : whole -> whole;
        if (!compared.apply(replayed).equals(compared.apply(saved))) {
            throw narrowed(what, "state", compared.apply(replayed), compared.apply(saved));
        }
    }

    static boolean followsRules1(Snapshot snapshot) {
        return Objects.requireNonNullElse(snapshot.engine().partition().rules(), Rules.V1) == Rules.V1;
    }

    /** A whole partition is too large to show, so this goes down to the first part that differs. */
    private static Difference narrowed(String what, String path, @Nullable Object expected, @Nullable Object found) {
        if (expected instanceof List<?> ours && found instanceof List<?> theirs) {
            int index = Arrays.mismatch(ours.toArray(), theirs.toArray());
            return narrowed(
                    what,
                    path + "[" + index + "]",
                    index < ours.size() ? ours.get(index) : null,
                    index < theirs.size() ? theirs.get(index) : null);
        }
        if (expected instanceof Record && found != null && expected.getClass() == found.getClass()) {
            for (RecordComponent part : expected.getClass().getRecordComponents()) {
                if (!Objects.equals(valueOf(part, expected), valueOf(part, found))) {
                    return narrowed(what, path + "." + part.getName(), valueOf(part, expected), valueOf(part, found));
                }
            }
        }
        return Difference.between(what + ", at " + path, json(expected), json(found));
    }

    private static @Nullable Object valueOf(RecordComponent part, Object record) {
        try {
            Method accessor = part.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(part + " cannot be reached", e);
        }
    }

    private static byte[] json(@Nullable Object value) {
        return StoredJson.bytes(Objects.requireNonNullElse(value, NullNode.instance));
    }

    private static <T> T read(Audited record, Function<ParsedLine, T> reader) {
        try {
            return reader.apply(ParsedLine.of(record.line()));
        } catch (StoreException e) {
            throw new Difference(
                    "%s is damaged: %s".formatted(record, e.getMessage()),
                    "one of the audit's " + record.stream().folder(),
                    Difference.excerpt(record.line()));
        }
    }

    private static Difference disagreeingColumns(Audited record, byte[] expected) {
        return Difference.between(
                "the columns of %s disagree with its body (%s)".formatted(record.name(), record.origin()),
                expected,
                record.line());
    }

    private static String describe(LogProgress progress) {
        return "%d updates after command %s, with the hash %016x"
                .formatted(progress.updates(), progress.last(), progress.hash().high());
    }
}
