package backlay.feeds.file;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import backlay.core.build.JarFiles;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Time zones by Windows' names for them, which the JDK has no API for. */
final class WindowsZones {
    private record Zone(String windowsName, String id) {}

    /** What a file's name drops or replaces: "W. Europe Standard Time" becomes WEuropeStandardTime. */
    private static final String PUNCTUATION = "[ .()_]";

    private static final Pattern ANY_ZONE = Pattern.compile("(?i)standard.?time|(?<![a-z])(?:utc|gmt)(?![a-z])");

    private static final List<Zone> ZONES = JarFiles.text("/backlay/feeds/file/windows-zones.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split("=", 2))
            .map(names -> new Zone(names[0], names[1]))
            .toList();

    private WindowsZones() {}

    /** The longest name that stands apart in the text, so that UTC-11 is never taken for UTC. */
    static Optional<ZoneId> findIn(String fileName) {
        return ZONES.stream()
                .filter(zone -> spelling(zone.windowsName()).matcher(fileName).find())
                .max(comparingInt(zone -> zone.windowsName().length()))
                .map(zone -> ZoneId.of(zone.id()));
    }

    /** Whether it seems to name a zone, known or not. */
    static boolean isMentionedIn(String fileName) {
        return ANY_ZONE.matcher(fileName).find();
    }

    private static Pattern spelling(String windowsName) {
        String words = Pattern.compile(PUNCTUATION + "+")
                .splitAsStream(windowsName)
                .map(Pattern::quote)
                .collect(joining(PUNCTUATION + "*"));
        return Pattern.compile("(?i)(?<![a-z0-9])" + words + "(?![a-z0-9]|[+-][0-9]{1,2}(?![0-9]))");
    }
}
