package backlay.api.problem;

import backlay.api.json.Serializer;
import backlay.core.logging.RequestScope;
import backlay.core.rate.Holder;
import backlay.core.rate.Shares;
import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Why a request was not served. Its message is the detail, which names the cause and says how to fix it. */
public final class Problem extends RuntimeException {
    private static final int MAX_QUOTED_CHARACTERS = 64;

    /** A matcher that is back says so within a second, and the engine's budgets refill as often. */
    private static final Map<String, String> RETRY_SOON = Map.of("Retry-After", "1");

    private final int status;
    private final String code;
    private final Map<String, String> headers;

    private Problem(int status, String code, String detail, Map<String, String> headers) {
        super(detail);
        this.status = status;
        this.code = code;
        this.headers = headers;
    }

    /** A refusal with one of the engine's codes, whether the engine or the API gives it. */
    public static Problem of(Code code, String detail) {
        Map<String, String> headers = switch (statusOf(code)) {
            case 401 -> Map.of("WWW-Authenticate", "Bearer");
            case 429 -> RETRY_SOON;
            default -> Map.of();
        };
        return new Problem(statusOf(code), code.name(), detail, headers);
    }

    public static Problem of(Answer.Refused refusal) {
        return of(refusal.code(), refusal.detail());
    }

    public static Problem invalid(String detail) {
        return of(Code.INVALID_REQUEST, detail);
    }

    /** There is no such thing as the caller named: {@code notFound("market", "m0-7")}. */
    public static Problem notFound(String kind, String id) {
        return of(Code.NOT_FOUND, "There is no " + kind + " " + quote(id) + "; check the id.");
    }

    public static Problem methodNotAllowed(String method, Collection<String> allowed) {
        String methods = String.join(", ", allowed);
        String detail = "This path does not take " + quote(method) + "; use " + methods + ".";
        return new Problem(405, "METHOD_NOT_ALLOWED", detail, Map.of("Allow", methods));
    }

    /** The caller is past a budget, which the detail names, and will have some of it again after the wait. */
    public static Problem rateLimited(String detail, Duration wait) {
        long seconds = Math.max(1, wait.plusMillis(999).toSeconds());
        return new Problem(429, "RATE_LIMITED", detail, Map.of("Retry-After", Long.toString(seconds)));
    }

    /** There is no room in a pool that callers share. What it holds is such as "reads waiting". */
    public static Problem noRoom(Shares pool, Holder holder, String what) {
        return pool.isAtItsShare(holder)
                ? rateLimited(holder.subject() + " has too many " + what + "; wait, then send it again.", Duration.ZERO)
                : unavailable("There are too many " + what + "; try again shortly.");
    }

    public static Problem unavailable(String detail) {
        return new Problem(503, "UNAVAILABLE", detail, RETRY_SOON);
    }

    /** A problem of HTTP itself, which has only a status to go by. */
    public static Problem withStatus(int status, String detail) {
        return switch (status) {
            case 404 -> of(Code.NOT_FOUND, detail);
            case 413, 414, 431 -> new Problem(status, "TOO_LARGE", detail, Map.of());
            case 503 -> unavailable(detail);
            case 500 -> new Problem(status, "INTERNAL_ERROR", detail + whereToLook(), Map.of());
            default -> new Problem(status, Code.INVALID_REQUEST.name(), detail, Map.of());
        };
    }

    /** A caller's own words, made short and printable enough to repeat in a detail. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("'");
        text.codePoints()
                .limit(MAX_QUOTED_CHARACTERS)
                .map(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? '?' : c)
                .forEach(quoted::appendCodePoint);
        return quoted.append(text.codePointCount(0, text.length()) > MAX_QUOTED_CHARACTERS ? "…'" : "'")
                .toString();
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public Map<String, String> headers() {
        return headers;
    }

    public Serializer json() {
        return json -> json.text("title", title())
                .number("status", status)
                .text("code", code)
                .text("detail", getMessage());
    }

    /** The cause of a 500 is only in the log. */
    private static String whereToLook() {
        return RequestScope.currentId()
                .map(id -> " The operator's log has the cause under the request id " + id + ".")
                .orElse("");
    }

    private static int statusOf(Code code) {
        return switch (code) {
            case INVALID_REQUEST, INVALID_ODDS, INVALID_AMOUNT -> 400;
            case UNAUTHORIZED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case ALREADY_EXISTS, KEY_REUSED -> 409;
            case RATE_LIMITED -> 429;
            default -> 422; // Well formed, but against the rules as things stand.
        };
    }

    /** A problem with no {@code type} takes the phrase of its status as its title. */
    private @Nullable String title() {
        return switch (status) {
            case 400 -> "Bad Request";
            case 401 -> "Unauthorized";
            case 403 -> "Forbidden";
            case 404 -> "Not Found";
            case 405 -> "Method Not Allowed";
            case 409 -> "Conflict";
            case 413 -> "Content Too Large";
            case 422 -> "Unprocessable Content";
            case 429 -> "Too Many Requests";
            case 500 -> "Internal Server Error";
            case 503 -> "Service Unavailable";
            default -> null;
        };
    }
}
