package backlay.infra.deploy;

import static java.util.Objects.requireNonNullElse;

import backlay.infra.DeploymentException;
import java.util.Optional;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;
import software.amazon.awssdk.services.secretsmanager.model.ResourceNotFoundException;

/** A secret in Secrets Manager. No stack owns it, so no template can hold it. */
record StoredSecret(SecretsManagerClient secrets, String secretName, String description) {
    /** Empty only if there is no such secret. Any other failure throws, so that it never leads to a new key. */
    Optional<String> find() {
        try {
            String value = secrets.getSecretValue(request -> request.secretId(secretName))
                    .secretString();
            return Optional.of(requireNonNullElse(value, "").strip());
        } catch (ResourceNotFoundException e) {
            return Optional.empty();
        } catch (SdkException e) {
            throw failure("read", e);
        }
    }

    /** Returns the value once it is kept. */
    String create(String value) {
        try {
            secrets.createSecret(
                    request -> request.name(secretName).description(description).secretString(value));
        } catch (SdkException e) {
            throw failure("create", e);
        }
        return value;
    }

    /** Returns the value once it is kept. The one before stays as the secret's previous version. */
    String replace(String value) {
        try {
            secrets.putSecretValue(request -> request.secretId(secretName).secretString(value));
        } catch (SdkException e) {
            throw failure("replace", e);
        }
        return value;
    }

    private DeploymentException failure(String verb, SdkException cause) {
        return new DeploymentException(
                "cannot %s the secret %s: %s".formatted(verb, secretName, cause.getMessage()), cause);
    }
}
