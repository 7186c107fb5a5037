package backlay.api;

import backlay.api.problem.Problem;
import backlay.api.route.Route;
import backlay.engine.command.Code;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds a request's route. A path with no varying segment costs one look-up, and wins over any that has one. */
final class Router {
    /** A route, and the path's varying segments by name. */
    record Match(Route route, Map<String, String> segments) {}

    private record Template(List<String> segments, Map<String, Route> byMethod) {}

    private final Map<String, Map<String, Route>> fixed = new HashMap<>();
    private final List<Template> templates = new ArrayList<>();

    Router(List<Route> routes) {
        Map<String, Map<String, Route>> byPath = new LinkedHashMap<>();
        for (Route route : routes) {
            if (byPath.computeIfAbsent(route.path(), path -> new TreeMap<>()).put(route.method(), route) != null) {
                throw new IllegalArgumentException("two routes for " + route.method() + " " + route.path());
            }
        }
        byPath.forEach((path, byMethod) -> {
            if (path.contains("{")) {
                templates.add(new Template(split(path), byMethod));
            } else {
                fixed.put(path, byMethod);
            }
        });
    }

    Match find(String method, String path) {
        Map<String, Route> byMethod = fixed.get(path);
        if (byMethod != null) {
            return new Match(choose(method, byMethod), Map.of());
        }
        List<String> segments = split(path);
        for (Template template : templates) {
            Map<String, String> named =
                    template.segments.size() == segments.size() ? named(template.segments, segments) : null;
            if (named != null) {
                Route route = choose(method, template.byMethod);
                named.replaceAll((name, segment) -> decode(segment));
                return new Match(route, named);
            }
        }
        throw Problem.of(Code.NOT_FOUND, "There is no route " + Problem.quote(path) + "; /openapi.yaml lists them.");
    }

    private static Route choose(String method, Map<String, Route> byMethod) {
        Route route = byMethod.get(method);
        if (route == null) {
            throw Problem.methodNotAllowed(method, byMethod.keySet());
        }
        return route;
    }

    /** The segments that vary, by name and still encoded, or null if the path does not fit the template. */
    private static @Nullable Map<String, String> named(List<String> template, List<String> segments) {
        Map<String, String> named = new HashMap<>();
        for (int index = 0; index < template.size(); index++) {
            String wanted = template.get(index);
            String segment = segments.get(index);
            if (wanted.startsWith("{") && !segment.isEmpty()) {
                named.put(wanted.substring(1, wanted.length() - 1), segment);
            } else if (!wanted.equals(segment)) {
                return null;
            }
        }
        return named;
    }

    private static String decode(String segment) {
        try {
            // The decoder is made for forms, where a plus is a space. In a path it is a plus.
            return URLDecoder.decode(segment.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw Problem.invalid("The path has a % with no two hex digits after it; write a % as %25.");
        }
    }

    private static List<String> split(String path) {
        return Arrays.asList(path.split("/", -1));
    }
}
