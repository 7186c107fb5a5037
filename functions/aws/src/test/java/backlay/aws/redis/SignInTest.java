package backlay.aws.redis;

import static backlay.core.view.TestReplies.saying;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import backlay.aws.deployment.Environment;
import backlay.aws.deployment.Part;
import backlay.aws.deployment.Setting;
import backlay.core.view.Change;
import backlay.core.view.Query;
import backlay.core.view.Reading;
import backlay.core.view.Row;
import backlay.protocol.store.StoreException;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.SslOptions;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.regions.Region;

class SignInTest extends OnRedis {
    private static final String STORE_PASSWORD = "made-up";

    private static final IamTokens TOKENS = new IamTokens(
            "backlay-api",
            "Books",
            Region.EU_WEST_2,
            () -> AwsSessionCredentials.create("made-up-id", "made-up-secret", "made/up+session="),
            Clock.fixed(Instant.parse("2030-01-05T12:00:00Z"), ZoneOffset.UTC));

    private static Path keyStore;

    @BeforeAll
    static void makeACertificate(@TempDir Path folder) throws Exception {
        keyStore = folder.resolve("redis.p12");
        List<String> keytool = new ArrayList<>();
        keytool.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        keytool.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=redis", "-ext", "san=ip:127.0.0.1"));
        keytool.addAll(List.of("-keystore", keyStore.toString(), "-storepass", STORE_PASSWORD));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    }

    @Test
    void theMatchersAccessIsEnoughToWriteAndTheApisOnlyToRead() {
        admin.aclSetUser("matcher", (RedisAccess.MATCHER + " >one").split(" ", -1));
        admin.aclSetUser("api", (RedisAccess.API + " >two").split(" ", -1));
        try (RedisViews matcher = RedisViews.connect(urlFor("matcher:one"), EXCHANGE);
                RedisViews api = RedisViews.connect(urlFor("api:two"), EXCHANGE)) {
            rebuild(matcher, put("old"));
            rebuild(matcher, put("a"), put("b"));
            assertThat(api.replies().await(REPLY, Duration.ofMillis(50)).join()).isEmpty();
            matcher.commit(
                    0, offset(0), offset(1), List.of(NOTES.remove("b"), new Change.Post(REPLY, saying("done"), LONG)));
            matcher.renewReady(0, offset(1), LONG);

            Query<String> paged = new Query.Range<>(NOTES, new Row.Key(0, "z"), true, 5);
            assertThat(api.read(List.of(paged, new Query.Get<>(NOTES, "a"))))
                    .returns(true, Reading::isReady)
                    .returns(List.of("a"), reading -> reading.values(paged));
            assertThat(api.replies().await(REPLY, LONG).join()).contains(saying("done"));
            assertThat(api.offset(0)).contains(offset(1));
            assertThat(admin.aclLog()).isEmpty();

            assertThatThrownBy(() -> api.commit(0, offset(1), offset(2), List.of()))
                    .isInstanceOf(StoreException.class);
            assertThatThrownBy(() -> rebuild(api)).isInstanceOf(StoreException.class);
            assertThat(api.offset(0)).contains(offset(1));
            assertThat(matcher.evictionPolicies()).isEmpty();
        }
    }

    @Test
    void aWrongPasswordIsNamedAsTheCauseAndNotRepeated() {
        admin.configSet("requirepass", "p@ss:word");
        try (RedisViews right = RedisViews.connect(urlFor(":p%40ss:word"), EXCHANGE);
                RedisViews wrong = RedisViews.connect(urlFor(":hunter2"), EXCHANGE)) {
            assertThat(rebuild(right)).isTrue();
            assertThatThrownBy(() -> wrong.offset(0))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("WRONGPASS")
                    .satisfies(e -> assertThat(Throwables.getStackTrace(e)).doesNotContain("hunter2"));
        }
    }

    @Test
    void eachDatabaseHasViewsOfItsOwn() {
        try (RedisViews other = RedisViews.connect(server.url() + "/3", EXCHANGE)) {
            rebuild(other, put("a"));

            assertThat(notes(other)).containsExactly("a");
            assertThat(notes(views)).isEmpty();
        }
    }

    /** The signature was worked out without the SDK, by the steps of Signature Version 4. */
    @Test
    void anIamTokenIsAPresignedConnectWithoutItsScheme() {
        String token = new String(TOKENS.get().getPassword());

        assertThat(token).startsWith("books/?");
        assertThat(token.substring("books/?".length()).split("&", -1))
                .containsExactlyInAnyOrder(
                        "Action=connect",
                        "User=backlay-api",
                        "X-Amz-Algorithm=AWS4-HMAC-SHA256",
                        "X-Amz-Credential=made-up-id%2F20300105%2Feu-west-2%2Felasticache%2Faws4_request",
                        "X-Amz-Date=20300105T120000Z",
                        "X-Amz-Expires=900",
                        "X-Amz-Security-Token=made%2Fup%2Bsession%3D",
                        "X-Amz-SignedHeaders=host",
                        "X-Amz-Signature=01f1d2dc2c82d029ca6d9612126b2dbd9a42d14ad9326ff8df1bb6a91af2f276");
    }

    @Test
    void anIamUserSignsInWithItsTokenOverTls() throws Exception {
        admin.aclSetUser(
                "backlay-api", (RedisAccess.API + " >" + new String(TOKENS.get().getPassword())).split(" ", -1));
        rebuild(views, put("a"));

        try (Relay relay = tlsRelay();
                RedisViews secure = overTls("127.0.0.1", relay, trustingOurCertificate())) {
            assertThat(notes(secure)).containsExactly("a");
            assertThat(admin.clientList()).contains("user=backlay-api");
        }
    }

    @Test
    void aCertificateThatIsUnknownOrForAnotherHostIsRefused() throws Exception {
        try (Relay relay = tlsRelay();
                RedisViews unknown = RedisViews.connect("rediss://127.0.0.1:" + relay.port(), EXCHANGE);
                RedisViews misnamed = overTls("localhost", relay, trustingOurCertificate())) {
            assertThatThrownBy(() -> notes(unknown))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("certification path");
            assertThatThrownBy(() -> notes(misnamed))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("matching localhost");
        }
    }

    @Test
    void anIamTokenIsNeverSentInTheClear() {
        Environment environment = new Environment(
                Part.API,
                Map.of(
                        Setting.REDIS_URL.variable(),
                        server.url().toString(),
                        Setting.REDIS_IAM_USER.variable(),
                        "api"));

        assertThatThrownBy(() -> RedisViews.connect(environment)).hasMessageContaining("must start with rediss://");
    }

    private static RedisViews overTls(String host, Relay relay, SslOptions tls) {
        return new RedisViews(
                new Connections(RedisUrl.parse("rediss://" + host + ":" + relay.port()), EXCHANGE, TOKENS, tls));
    }

    private static SslOptions trustingOurCertificate() {
        return SslOptions.builder()
                .truststore(keyStore.toFile(), STORE_PASSWORD.toCharArray())
                .build();
    }

    private Relay tlsRelay() throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(keyStore.toFile(), STORE_PASSWORD.toCharArray()), STORE_PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        return new Relay(tls.getServerSocketFactory(), server.url());
    }
}
