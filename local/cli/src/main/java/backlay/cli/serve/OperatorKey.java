package backlay.cli.serve;

import backlay.cli.common.OperatorKeyVariable;
import backlay.core.secret.Secrets;
import backlay.server.store.DurableFiles;
import backlay.server.terminal.CommandFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** The operator's first key. It comes from the environment, or else is made once and kept in the data folder. */
final class OperatorKey {
    private static final int MIN_LENGTH = 16;

    /** What an {@code Authorization} header carries unchanged. */
    private static final Pattern USABLE = Pattern.compile("[!-~]{" + MIN_LENGTH + ",}");

    private OperatorKey() {}

    static Optional<String> fromEnvironment() {
        return Optional.ofNullable(System.getenv(OperatorKeyVariable.NAME))
                .map(key -> checked(key, OperatorKeyVariable.NAME, "unset it"));
    }

    /** Reads the key from its file, which is made if it is missing. */
    static String keptIn(Path file) {
        try {
            return checked(DurableFiles.keptIn(file, Secrets::newKey), "the key in " + file, "delete the file");
        } catch (IOException e) {
            throw new CommandFailure(
                    "cannot keep the operator's key in %s (%s): mend that, or set %s"
                            .formatted(file, DurableFiles.reason(e), OperatorKeyVariable.NAME),
                    e);
        }
    }

    private static String checked(String key, String source, String advice) {
        if (!USABLE.matcher(key).matches()) {
            throw new CommandFailure(
                    "%s must be at least %d ASCII characters with no spaces: change it, or %s to have a key made"
                            .formatted(source, MIN_LENGTH, advice));
        }
        return key;
    }
}
