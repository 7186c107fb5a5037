package backlay.server.audit;

import static java.util.stream.Collectors.joining;

import backlay.audit.AuditStream;
import backlay.audit.Gap;
import backlay.server.terminal.CommandFailure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The gaps that the operator has given up for lost. Any other stops the command that has this option. */
public final class AcceptedGaps {
    private static final Logger LOG = LoggerFactory.getLogger(AcceptedGaps.class);

    @Option(
            names = "--accept-gap",
            paramLabel = "GAP",
            converter = GapName.class,
            description = "Go on although the audit lacks these records, such as updates:0:41-57. It may be repeated.")
    private List<Gap> accepted = new ArrayList<>();

    public List<Gap> all() {
        return List.copyOf(accepted);
    }

    /** Fails at a gap that has not been accepted, and at a damaged file whose name does not say what it held. */
    public void check(Inventory inventory) {
        Path root = inventory.folder().root();
        for (Path file : inventory.damaged()) {
            if (AuditFolder.Range.of(file).isEmpty()) {
                throw new CommandFailure(
                        "the audit's file %s is damaged or cut short: copy it again, or move it out of %s to go on without it"
                                .formatted(file, root));
            }
        }
        check(
                root,
                inventory.gaps(),
                inventory::describe,
                "Put the files back, from a backup if need be; a running server writes again what its logs still hold");
    }

    void check(Path root, List<Gap> found, Function<Gap, String> words, String mend) {
        List<Gap> refused = found.stream()
                .filter(gap -> accepted.stream().noneMatch(each -> each.includes(gap)))
                .toList();
        if (!refused.isEmpty()) {
            String missing = refused.stream().map(words).collect(joining(", and "));
            String options =
                    refused.stream().map(gap -> "--accept-gap " + gap.name()).collect(joining(" "));
            throw new CommandFailure(
                    "the audit in %s has a gap: it is missing %s. %s. If they are lost for good, add %s"
                            .formatted(root, missing, mend, options));
        }
        found.forEach(gap -> LOG.warn("Going on although the audit in {} is missing {}", root, words.apply(gap)));
    }

    /** Reads a gap's {@linkplain Gap#name name}. */
    static final class GapName implements ITypeConverter<Gap> {
        private static final Pattern NAME = Pattern.compile("(commands|updates):(\\d{1,9}):(\\d{1,18})-(\\d{1,18})");

        @Override
        public Gap convert(String text) {
            Matcher name = NAME.matcher(text);
            if (!name.matches()) {
                throw new TypeConversionException("expected a gap as the refusal named it, such as updates:0:41-57");
            }
            return new Gap(
                    AuditStream.valueOf(name.group(1).toUpperCase(Locale.ROOT)),
                    Integer.parseInt(name.group(2)),
                    Long.parseLong(name.group(3)),
                    Long.parseLong(name.group(4)));
        }
    }
}
