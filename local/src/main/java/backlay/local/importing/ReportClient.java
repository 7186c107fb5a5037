package backlay.local.importing;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import backlay.local.cli.CommandFailure;
import backlay.local.cli.OperatorKeyVariable;
import backlay.local.client.ApiClient;
import backlay.local.client.NoAnswerException;
import backlay.local.client.ProblemException;
import backlay.local.client.Retries;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.net.ConnectException;
import java.net.URI;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Calls {@code POST /v1/reports}, and words each failure as a {@link CommandFailure} for whoever is importing. */
final class ReportClient {
    private final URI url;
    private final ApiClient api;

    ReportClient(URI url, String key, Retries retries) {
        this.url = url;
        api = ApiClient.of(url.toString()).withKey(key).withRetries(retries);
    }

    Counts send(String body) {
        try {
            return countsIn(api.post("/v1/reports", new RawValue(body)));
        } catch (ProblemException problem) {
            throw new CommandFailure(explain(problem), problem);
        } catch (NoAnswerException silence) {
            throw new CommandFailure(explain(silence), silence);
        }
    }

    private Counts countsIn(JsonNode answer) {
        if (!Stream.of("created", "changed", "ignored")
                .allMatch(count -> answer.path(count).isInt())) {
            throw new CommandFailure(url + " answered, but not as a Backlay exchange does; check --url");
        }
        return new Counts(
                answer.path("created").asInt(),
                answer.path("changed").asInt(),
                answer.path("ignored").asInt());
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
