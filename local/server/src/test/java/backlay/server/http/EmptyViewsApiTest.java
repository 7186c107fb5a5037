package backlay.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.api.Api;
import backlay.api.ApiOptions;
import backlay.api.ApiRequest;
import backlay.api.ApiResponse;
import backlay.core.push.MemoryTickets;
import backlay.core.secret.Secrets;
import backlay.server.fixture.Parts;
import backlay.server.store.Database;
import backlay.server.store.MemoryViews;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Views that have been lost look like an exchange with nothing on it. They must not be served as one. */
class EmptyViewsApiTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v1/events",
                "/v1/markets",
                "/v1/markets/m0-1/book",
                "/v1/accounts",
                "/v1/operator/keys",
                "/v1/leagues",
                "/v1/alerts",
                "/v1/ledger"
            })
    void nothingIsListedUntilTheyAreRebuilt(String path, @TempDir Path data) {
        assertThat(get(path, data).status()).isEqualTo(503);
    }

    @Test
    void theStatusSaysSo(@TempDir Path data) {
        assertThat(get("/v1/status", data).body())
                .asString(StandardCharsets.UTF_8)
                .endsWith("\"partitions\":[{\"partition\":0,\"ready\":false}],\"feeds\":[]}");
    }

    private static ApiResponse get(String path, Path data) {
        try (Database database = Database.open(data.resolve("exchange.db"), InstantSource.system())) {
            ApiOptions options = new ApiOptions(Secrets.hash("key"), 0, ApiOptions.ANSWER_TIMEOUT);
            Api api = Parts.api(
                    database.commands(),
                    new MemoryViews(),
                    database.history(),
                    new MemoryTickets(),
                    options,
                    InstantSource.system());

            return api.handle(new ApiRequest("GET", path, "", Map.of("authorization", "bearer key"), new byte[0]));
        }
    }
}
