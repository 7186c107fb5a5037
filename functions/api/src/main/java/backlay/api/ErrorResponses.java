package backlay.api;

import backlay.api.problem.Problem;
import backlay.core.view.NotReadyException;
import backlay.protocol.store.StoreException;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever went wrong into what the caller is told, and logs what the operator should know. */
final class ErrorResponses {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorResponses.class);

    private ErrorResponses() {}

    /** The failure of a future's earlier stage, as it was thrown. */
    static Throwable unwrap(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
    }

    /** What it happened during must be fit for a log. */
    static Problem explain(RuntimeException failure, Object during) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        if (failure instanceof NotReadyException) {
            return Problem.unavailable(
                    "The exchange is starting or catching up, and cannot yet tell; try again shortly.");
        }
        if (failure instanceof StoreException) {
            LOG.warn("A store failed during {}: {}", during, failure.getMessage());
            return Problem.unavailable("A store cannot be reached; try again, a write under the same Idempotency-Key.");
        }
        LOG.error("{} failed", during, failure);
        return Problem.withStatus(500, "The exchange failed; try again, a write under the same Idempotency-Key.");
    }
}
