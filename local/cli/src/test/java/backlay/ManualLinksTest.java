package backlay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Links between the manual's pages, and from the code to them, must survive a page's move or a heading's change. */
class ManualLinksTest {
    private static final Path ROOT = Path.of("..", "..").toAbsolutePath().normalize();
    private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!https?:)([^)]+)\\)");
    private static final Pattern PAGE_IN_CODE = Pattern.compile("docs/[a-z-]+\\.md(#[a-z-]+)?");

    @Test
    void eachRelativeLinkLeadsToAFileAndItsHeading() throws IOException {
        List<Path> pages = new ArrayList<>(filesIn(ROOT.resolve("docs")));
        Stream.of("README.md", "CHANGELOG.md", "bench/README.md").forEach(name -> pages.add(ROOT.resolve(name)));
        List<Link> links = new ArrayList<>();
        for (Path page : pages) {
            if (page.toString().endsWith(".md")) {
                RELATIVE_LINK.matcher(prose(page)).results().forEach(link -> links.add(new Link(page, link.group(1))));
            }
        }

        assertThat(links).isNotEmpty().allSatisfy(link -> assertResolves(link, link.source()));
    }

    @Test
    void eachPageThatTheCodeNamesExists() throws IOException {
        List<Link> links = new ArrayList<>();
        for (String folder : List.of("bench", "clients", "functions", "infra", "local")) {
            for (Path file : filesIn(ROOT.resolve(folder))) {
                // This encoding reads any file, text or not.
                PAGE_IN_CODE
                        .matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                        .results()
                        .forEach(name -> links.add(new Link(file, name.group())));
            }
        }

        assertThat(links).isNotEmpty().allSatisfy(link -> assertResolves(link, ROOT.resolve("README.md")));
    }

    private record Link(Path source, String target) {}

    private static void assertResolves(Link link, Path relativeTo) throws IOException {
        String[] parts = link.target().split("#", 2);
        Path file = parts[0].isEmpty() ? relativeTo : relativeTo.resolveSibling(parts[0]);
        assertThat(file).exists();
        if (parts.length == 2) {
            assertThat(HEADING.matcher(prose(file)).results().map(heading -> anchor(heading.group(1))))
                    .contains(parts[1]);
        }
    }

    /** The anchor that GitHub gives a heading. */
    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
    }

    private static String prose(Path page) throws IOException {
        return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    /** Leaves out what builds and tools write, which can be large and can name other projects' pages. */
    private static List<Path> filesIn(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> children = Files.list(folder)) {
            for (Path child : children.toList()) {
                if (child.getFileName().toString().matches("\\..*|target|build|node_modules|__pycache__|cdk\\.out")) {
                    continue;
                }
                files.addAll(Files.isDirectory(child) ? filesIn(child) : List.of(child));
            }
        }
        return files;
    }
}
