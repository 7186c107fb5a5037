package backlay.cli.importing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import backlay.cli.common.ExchangeAddress;
import backlay.cli.common.OperatorKeyVariable;
import backlay.cli.common.Subcommand;
import backlay.client.Retries;
import backlay.engine.event.FilePart;
import backlay.engine.event.Report;
import backlay.feeds.ReportJson;
import backlay.feeds.UnreadableException;
import backlay.feeds.file.FileOptions;
import backlay.feeds.file.GameFile;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads a whole file before it sends any of it, so that a refused file imports nothing. */
@Command(
        name = "import",
        sortOptions = false,
        description = {
            "Sends the games of a schedule, a list of results or a scoreboard to a running exchange.",
            "Takes the operator's key from " + OperatorKeyVariable.NAME + "."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ImportCommand extends Subcommand implements Runnable {

    private static final int GAMES_PER_PROGRESS_LINE = 1_000;

    /** What would move a terminal's cursor, or turn its line round. */
    private static final Pattern NOT_TEXT = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    @Parameters(paramLabel = "FILE", description = "Recognised by its content, gzipped or not.")
    private Path file;

    @Option(
            names = "--league",
            paramLabel = "L",
            description = "Put every game in this league. From a file of several divisions, take only this one.")
    private @Nullable String league;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            converter = Converters.Day.class,
            description = "Leave out games that start before this day, such as 2025-09-07.")
    private @Nullable LocalDate from;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            converter = Converters.Zone.class,
            description =
                    "The time zone of that day (UTC unless given), and of times that have none, such as America/New_York.")
    private @Nullable ZoneId zone;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            defaultValue = "UTF-8",
            converter = Converters.Encoding.class,
            description =
                    "The encoding of a file with no byte-order mark, such as windows-1252. Default: ${DEFAULT-VALUE}.")
    private Charset encoding;

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "http://127.0.0.1:8080",
            converter = ExchangeAddress.class,
            description = "The exchange. Default: ${DEFAULT-VALUE}.")
    private URI url;

    @Option(names = "--dry-run", description = "Send nothing, and print each game as a line of JSON.")
    private boolean dryRun;

    @Option(names = "--preview", description = "Change nothing, and show what the exchange would pay, void or correct.")
    private boolean preview;

    @Option(names = "--again", description = "Send the games as news, even if this file has been imported before.")
    private boolean again;

    private final Map<String, String> environment;
    private final InstantSource clock;

    public ImportCommand() {
        this(System.getenv(), InstantSource.system());
    }

    ImportCommand(Map<String, String> environment, InstantSource clock) {
        this.environment = environment;
        this.clock = clock;
    }

    @Override
    public void run() {
        if (dryRun && preview) {
            throw new CommandFailure("--dry-run sends nothing, and --preview asks the exchange; give one of them");
        }
        GameFile games = read();
        ImportProblems problems = ImportProblems.in(games, clock.millis());
        problems.remarks().forEach(this::remark);
        if (!problems.refusals().isEmpty()) {
            problems.refusalLines().forEach(this::remark);
            throw new CommandFailure(file + ": nothing was imported; mend or remove the "
                    + Counts.games(problems.refusals().size()) + " that cannot be accepted");
        }
        List<Report> wanted =
                games.batch().reports().stream().filter(this::isWanted).toList();
        if (dryRun) {
            wanted.forEach(
                    report -> out().println(ReportJson.event(games.batch().source(), report)));
        } else {
            String summary = send(games, wanted.size()).summary();
            out().println(preview ? "Nothing was changed. An import would give " + summary : summary);
        }
        checkWritten("cannot write to standard output");
        if (wanted.isEmpty()) {
            note(file + " has no games" + (from == null ? "" : " from " + from + " on"));
        }
    }

    private GameFile read() {
        FileOptions options = fileOptions();
        if (Files.isDirectory(file)) {
            throw new CommandFailure(file + ": it is a folder; name a file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return GameFile.read(in, options);
        } catch (UnreadableException e) {
            throw new CommandFailure(file + ": " + e.reason());
        } catch (NoSuchFileException e) {
            throw new CommandFailure(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new CommandFailure(file + ": no permission to read it");
        } catch (IOException e) {
            throw new CommandFailure(file + ": it cannot be read: " + e.getMessage());
        }
    }

    private FileOptions fileOptions() {
        try {
            return new FileOptions(league, String.valueOf(file.getFileName()), zone, encoding);
        } catch (IllegalArgumentException e) {
            throw new CommandFailure("--league: " + e.getMessage());
        }
    }

    private boolean isWanted(Report report) {
        Instant start = Instant.ofEpochMilli(requireNonNull(report.game().startsAt()));
        return from == null
                || !start.isBefore(from.atStartOfDay(requireNonNullElse(zone, ZoneOffset.UTC))
                        .toInstant());
    }

    /** The games that {@code --from} wants are the last to start, so each keeps its place in the file whatever the day. */
    private Counts send(GameFile games, int wanted) {
        String key = OperatorKeyVariable.toSend(environment, ", or use --dry-run to send nothing");
        ReportClient client = new ReportClient(url, key, Retries.USUAL);
        List<Report> all = games.inStartOrder();
        int offset = all.size() - wanted;
        FilePart part = again ? null : new FilePart(games.digest(), offset);
        Counts counts = Counts.NONE;
        int sent = 0;
        for (Chunk chunk : Chunk.split(games.batch().source(), all.subList(offset, all.size()), part)) {
            try {
                ReportClient.Answer answer = preview ? client.preview(chunk.body()) : client.send(chunk.body());
                show(answer, games);
                counts = counts.plus(answer.counts());
            } catch (CommandFailure e) {
                throw sent == 0
                        ? e
                        : new CommandFailure("after " + sent + " of " + Counts.games(wanted) + ": " + e.getMessage());
            }
            int before = sent;
            sent += chunk.games();
            if (sent / GAMES_PER_PROGRESS_LINE > before / GAMES_PER_PROGRESS_LINE) {
                note((preview ? "previewed " : "sent ") + sent + " of " + Counts.games(wanted));
            }
        }
        return counts;
    }

    private void show(ReportClient.Answer answer, GameFile games) {
        for (String remark : answer.remarks()) {
            // The exchange begins with the report's id, which is nowhere in a table.
            String id = remark.split(":", 2)[0];
            remark(games.rows().getOrDefault(id, id) + remark.substring(id.length()));
        }
        answer.events().forEach(event -> PreviewText.linesOf(event).forEach(line -> out().println(asText(line))));
    }

    private void remark(String remark) {
        note(file + ": " + remark);
    }

    private void note(String line) {
        err().println(asText(line));
    }

    private static String asText(String line) {
        return NOT_TEXT.matcher(line).replaceAll("?");
    }
}
