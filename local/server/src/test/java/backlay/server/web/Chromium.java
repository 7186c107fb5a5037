package backlay.server.web;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The machine's own Chromium, started once for all the tests. */
final class Chromium implements AutoCloseable {
    private static final String SETTING = "BACKLAY_TEST_CHROMIUM";
    private static final String NO_SKIPS = "BACKLAY_TEST_SERVERS";

    /** The first is the same engine without a browser's windows, which take most of the time of a short test. */
    private static final List<String> PROGRAMS = List.of("chromium-headless-shell", "chromium", "chromium-browser");

    /** It calls nobody by itself, and can find no host but loopback. */
    private static final List<String> FLAGS = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

    private final Playwright playwright;
    private final Browser browser;

    private Chromium(Path program) {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        try {
            browser = playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(program)
                            .setArgs(FLAGS));
        } catch (RuntimeException e) {
            playwright.close();
            throw e;
        }
    }

    /** Skips the test if there is no Chromium, or fails it where nothing may be skipped. */
    static Browser shared(ExtensionContext context) {
        Path program = find().orElseGet(Chromium::missing);
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Chromium.class, key -> new Chromium(program), Chromium.class)
                .browser;
    }

    @Override
    public void close() {
        playwright.close();
    }

    private static Optional<Path> find() {
        String named = System.getenv(SETTING);
        if (named != null) {
            return Optional.of(Path.of(named));
        }
        List<String> folders = List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1));
        return PROGRAMS.stream()
                .flatMap(program -> folders.stream().map(folder -> Path.of(folder, program)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static Path missing() {
        String reason = "chromium is not on the PATH: install it, or name it in " + SETTING;
        if (!System.getenv().getOrDefault(NO_SKIPS, "").isEmpty()) {
            return fail(reason);
        }
        // Maven counts skipped tests, but does not print their reasons.
        System.err.println("Skipped a test, because " + reason);
        return abort(reason);
    }
}
