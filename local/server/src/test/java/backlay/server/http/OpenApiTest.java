package backlay.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.api.route.Addresses;
import backlay.api.route.CancelLookups;
import backlay.api.route.Host;
import backlay.api.route.Identity;
import backlay.api.route.Route;
import backlay.api.route.Routes;
import backlay.core.push.MemoryTickets;
import backlay.core.rate.MemoryRateLimiter;
import backlay.core.secret.Pepper;
import backlay.core.view.OrderQueries;
import backlay.core.view.ViewReader;
import backlay.engine.alert.Alert;
import backlay.engine.command.Code;
import backlay.engine.market.Settlement;
import backlay.engine.market.SuspendedReason;
import backlay.engine.market.VoidReason;
import backlay.engine.order.CancelReason;
import backlay.server.fixture.OpenApiFile;
import backlay.server.store.Database;
import backlay.server.store.MemoryViews;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The file and the routes name the same things. The fixture's client checks what each of them answers. */
class OpenApiTest {
    private record Operation(String method, String path, String tag, Set<String> parameters, Set<String> fields) {}

    @Test
    void describesExactlyTheRoutesAndWhatEachTakes(@TempDir Path data) {
        List<Route> routes;
        try (Database database = Database.open(data.resolve("exchange.db"), InstantSource.system())) {
            routes = Routes.all(
                    new ViewReader(new MemoryViews()),
                    database.history(),
                    new MemoryTickets(),
                    Identity.DEFAULT,
                    Addresses.AS_CALLED,
                    new CancelLookups(
                            new OrderQueries(new ViewReader(new MemoryViews())),
                            new MemoryRateLimiter(InstantSource.system())),
                    new Pepper("unused"),
                    InstantSource.system(),
                    Host.APART);
        }

        assertThat(described())
                .containsExactlyInAnyOrderElementsOf(
                        routes.stream().map(OpenApiTest::operation).toList());
    }

    @Test
    void describesItselfAsWhatAReaderOfYamlGets() {
        JsonNode file = OpenApiFile.DOCUMENT;
        JsonNode type = file.at("/paths/~1openapi.yaml/get/responses/200/content/application~1yaml/schema/type");

        assertThat(type.asText()).isEqualToIgnoringCase(file.getNodeType().name());
    }

    @Test
    void listsEveryCodeAndReasonThatTheEngineCanGive() {
        assertThat(words("Problem/properties/code")).containsAll(names(Code.values()));
        assertThat(words("Order/properties/cause")).containsExactlyElementsOf(names(CancelReason.values()));
        assertThat(words("Order/properties/reason"))
                .containsExactlyElementsOf(Stream.of(CancelReason.values())
                        .map(cause -> cause.broad().name())
                        .distinct()
                        .toList());
        assertThat(words("Market/properties/suspendedReason"))
                .containsExactlyElementsOf(names(SuspendedReason.values()));
        assertThat(words("Settlement/properties/voidReason")).containsExactlyElementsOf(names(VoidReason.values()));
        assertThat(words("Settlement/properties/source")).containsExactlyElementsOf(names(Settlement.Source.values()));
        assertThat(words("Alert/properties/kind")).containsExactlyElementsOf(names(Alert.Kind.values()));
    }

    private static Operation operation(Route route) {
        String tag = switch (route.access()) {
            case PUBLIC -> "Public";
            case BETTOR -> "Bettor";
            case OPERATOR -> "Operator";
            case OPTIONAL_KEY ->
                route.path().startsWith("/v1/updates")
                        ? "Updates"
                        : route.path().equals("/v1/key") ? "Keys" : "Requests";
        };
        return new Operation(
                route.method(), route.path(), tag, Set.copyOf(route.parameters()), Set.copyOf(route.fields()));
    }

    private static List<Operation> described() {
        List<Operation> operations = new ArrayList<>();
        OpenApiFile.DOCUMENT
                .get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.has("responses")) {
                        operations.add(operation(method.toUpperCase(Locale.ROOT), path, operation));
                    }
                }));
        return operations;
    }

    private static Operation operation(String method, String path, JsonNode described) {
        Set<String> parameters = described
                .path("parameters")
                .valueStream()
                .map(OpenApiFile::resolve)
                .filter(parameter -> parameter.get("in").asText().equals("query"))
                .map(parameter -> parameter.get("name").asText())
                .collect(Collectors.toSet());
        JsonNode body = OpenApiFile.resolve(described.at("/requestBody/content/application~1json/schema"));
        Set<String> fields =
                body.path("properties").propertyStream().map(Map.Entry::getKey).collect(Collectors.toSet());
        return new Operation(method, path, described.at("/tags/0").asText(), parameters, fields);
    }

    private static List<String> words(String schema) {
        return OpenApiFile.DOCUMENT
                .at("/components/schemas/" + schema + "/enum")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    private static List<String> names(Enum<?>[] constants) {
        return Stream.of(constants).map(Enum::name).toList();
    }
}
