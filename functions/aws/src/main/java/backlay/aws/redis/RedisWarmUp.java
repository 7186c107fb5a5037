package backlay.aws.redis;

import backlay.core.view.Tables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Clock;
import java.util.List;
import redis.clients.jedis.SslOptions;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.regions.Region;

/** Connects by TLS, signs in with an IAM token and reads once, as a deployed part does, so that the classes for it are loaded. */
public final class RedisWarmUp {
    private static final String HELLO = String.join(
            "\r\n", "*8", "+server", "+redis", "+version", "+7.0.0", "+proto", ":2", "+mode", "+standalone", "");

    /** What its server must send: the answers to the sign-in, to the question of its mode, and to a read of no row. */
    public static final String REPLY = HELLO + HELLO + "*3\r\n:1\r\n:1\r\n*0\r\n";

    private static final String NAME = "warm-up";

    private RedisWarmUp() {}

    /** Calls the server at this {@code HOST:PORT}, and leaves no connection open. */
    public static void run(String address, KeyStore trusted, AwsCredentialsProvider credentials)
            throws GeneralSecurityException, IOException {
        // Jedis takes a trust store only as a file's bytes.
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        trusted.store(file, NAME.toCharArray());
        SslOptions tls = SslOptions.builder()
                .truststore(() -> new ByteArrayInputStream(file.toByteArray()), NAME.toCharArray())
                .build();
        IamTokens tokens = new IamTokens(NAME, NAME, Region.US_EAST_1, credentials, Clock.systemUTC());
        try (RedisViews views =
                new RedisViews(new Connections(RedisUrl.parse("rediss://" + address), NAME, tokens, tls))) {
            // This also loads the schema, and binds it to the records.
            var unused = views.read(List.of(Tables.HOME.keys().get(NAME)));
        }
    }
}
