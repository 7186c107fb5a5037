package backlay.api.route;

import backlay.api.input.Fields;
import backlay.api.input.JsonBody;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One method on one path.
 *
 * @param path with a name in braces for each segment that varies
 * @param parameters all that its query may have
 * @param fields all that its body may have
 * @param bodyOptional whether the body may be left out, although it has fields
 * @param writes whether it needs a key whose scope is write
 * @param cancels whether a call with this body takes orders off the book. A bettor must always be able to get out, so
 *     its cancels of live orders get past the rate limit. If it does nothing else, it is logged while the matcher is away.
 */
public record Route(
        String method,
        String path,
        RouteAccess access,
        List<String> parameters,
        List<String> fields,
        boolean bodyOptional,
        boolean writes,
        Kind kind,
        Predicate<Fields> cancels,
        Function<Call, Action> handler) {
    /** When a call is counted against its caller's rate limit. */
    public enum Kind {
        /** Before it is read. */
        ORDINARY,
        /** Before it is read, but past the limit it is still read, in case it is a cancel. */
        MAY_CANCEL,
        /** Once its invite has been looked up, so that bad codes never bar a good one. */
        TAKES_INVITE
    }

    public static Route get(String path, RouteAccess access, Function<Call, Action> handler) {
        return of("GET", path, access, handler);
    }

    static Route post(String path, RouteAccess access, Function<Call, Action> handler) {
        return of("POST", path, access, handler);
    }

    static Route put(String path, RouteAccess access, Function<Call, Action> handler) {
        return of("PUT", path, access, handler);
    }

    static Route patch(String path, RouteAccess access, Function<Call, Action> handler) {
        return of("PATCH", path, access, handler);
    }

    static Route delete(String path, RouteAccess access, Function<Call, Action> handler) {
        return of("DELETE", path, access, handler);
    }

    private static Route of(String method, String path, RouteAccess access, Function<Call, Action> handler) {
        boolean writes = !method.equals("GET");
        return new Route(
                method, path, access, List.of(), List.of(), false, writes, Kind.ORDINARY, body -> false, handler);
    }

    Route withQuery(List<String> names) {
        return new Route(method, path, access, names, fields, bodyOptional, writes, kind, cancels, handler);
    }

    Route withBody(List<String> names) {
        return new Route(method, path, access, parameters, names, false, writes, kind, cancels, handler);
    }

    Route withOptionalBody(List<String> names) {
        return new Route(method, path, access, parameters, names, true, writes, kind, cancels, handler);
    }

    Route asRead() {
        return new Route(method, path, access, parameters, fields, bodyOptional, false, kind, cancels, handler);
    }

    Route asCancel() {
        return asCancelIf(body -> true);
    }

    Route asCancelIf(Predicate<Fields> when) {
        return new Route(
                method, path, access, parameters, fields, bodyOptional, writes, Kind.MAY_CANCEL, when, handler);
    }

    Route takingInvite() {
        return new Route(
                method, path, access, parameters, fields, bodyOptional, writes, Kind.TAKES_INVITE, cancels, handler);
    }

    public Fields readBody(byte[] body) {
        return bodyOptional && body.length == 0 ? Fields.NONE : JsonBody.read(body, fields);
    }
}
