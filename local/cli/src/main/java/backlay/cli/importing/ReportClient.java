package backlay.cli.importing;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import backlay.cli.common.OperatorKeyVariable;
import backlay.client.ApiClient;
import backlay.client.NoAnswerException;
import backlay.client.ProblemException;
import backlay.client.Retries;
import backlay.server.terminal.CommandFailure;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.net.ConnectException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Calls {@code POST /v1/reports} or its preview, and words each failure as a {@link CommandFailure} for whoever is importing. */
record ReportClient(URI url, ApiClient api) {
    ReportClient(URI url, String key, Retries retries) {
        this(url, ApiClient.of(url.toString()).withKey(key).withRetries(retries));
    }

    /** @param events for a preview, each known event that would change */
    record Answer(Counts counts, List<String> remarks, List<JsonNode> events) {}

    Answer send(String body) {
        return answer(post("/v1/reports", body), List.of());
    }

    Answer preview(String body) {
        JsonNode preview = post("/v1/reports/preview", body);
        return answer(
                preview.path("reports"), preview.path("events").valueStream().toList());
    }

    private JsonNode post(String path, String body) {
        try {
            return api.post(path, new RawValue(body));
        } catch (ProblemException problem) {
            throw new CommandFailure(explain(problem), problem);
        } catch (NoAnswerException silence) {
            throw new CommandFailure(explain(silence), silence);
        }
    }

    private Answer answer(JsonNode counts, List<JsonNode> events) {
        if (!Stream.of("created", "changed", "ignored")
                .allMatch(count -> counts.path(count).isInt())) {
            throw new CommandFailure(url + " answered, but not as a Backlay exchange does; check --url");
        }
        return new Answer(
                new Counts(
                        counts.path("created").asInt(),
                        counts.path("changed").asInt(),
                        counts.path("ignored").asInt(),
                        counts.path("skipped").asInt()),
                counts.path("remarks").valueStream().map(JsonNode::asText).toList(),
                events);
    }

    private String explain(ProblemException problem) {
        if (problem.status() == HTTP_UNAUTHORIZED || problem.status() == HTTP_FORBIDDEN) {
            return url + " refused the key in " + OperatorKeyVariable.NAME
                    + "; set it to an operator's key that may write";
        }
        String detail = problem.detail().replaceAll("\\p{Cc}+", " ");
        String advice = Retries.mayPass(problem.status()) ? "; import the file again later" : "";
        return "%s answered %d (%s)%s".formatted(url, problem.status(), detail, advice);
    }

    private String explain(NoAnswerException silence) {
        if (silence.getCause() instanceof ConnectException) {
            return "cannot connect to " + url + "; start the exchange with `backlay serve`, or name it with --url";
        }
        if (silence.getCause() instanceof TimeoutException) {
            return "no answer from " + url + " in time; it is safe to import the file again";
        }
        return silence.getMessage()
                + (silence.isFromElsewhere() ? "; check --url" : "; it is safe to import the file again");
    }
}
