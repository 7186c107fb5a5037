package backlay.aws.redis;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.UnifiedJedis;
import redis.clients.jedis.exceptions.JedisNoScriptException;

/** The scripts that Redis runs, each atomically. By their flags a full Redis refuses a write before it begins. */
enum LuaScript {
    READ("read.lua", LuaScript.NO_WRITES),
    LOOK("look.lua", LuaScript.NO_WRITES),
    TAKE_TOKEN("take-token.lua", ""),
    WRITE("write.lua", ""),
    /** A write that only frees memory. */
    DELETE("write.lua", LuaScript.EVEN_WHEN_FULL),
    BEGIN_REBUILD("begin-rebuild.lua", LuaScript.EVEN_WHEN_FULL);

    private static final String NO_WRITES = " flags=no-writes";
    private static final String EVEN_WHEN_FULL = " flags=allow-oom";

    @SuppressWarnings("ImmutableEnumChecker") // Never written to.
    private final byte[] source;

    @SuppressWarnings("ImmutableEnumChecker") // Nor is this.
    private final byte[] digest;

    private final boolean readOnly;

    LuaScript(String file, String flags) {
        source = Encoding.word("#!lua" + flags + "\n" + resource(file));
        digest = Encoding.word(sha1(source));
        readOnly = flags.equals(NO_WRITES);
    }

    /** Sends the source only when Redis lacks it, as after a restart or a failover. Strings in the reply are bytes. */
    Object run(UnifiedJedis redis, List<?> keys, List<?> arguments) {
        List<byte[]> names = words(keys);
        List<byte[]> values = words(arguments);
        try {
            return readOnly ? redis.evalshaReadonly(digest, names, values) : redis.evalsha(digest, names, values);
        } catch (JedisNoScriptException e) {
            return readOnly ? redis.evalReadonly(source, names, values) : redis.eval(source, names, values);
        }
    }

    /** Its reply is an error if Redis lacks the source. */
    void queue(Pipeline pipeline, List<?> keys, List<?> arguments) {
        if (readOnly) {
            pipeline.evalshaReadonly(digest, words(keys), words(arguments));
        } else {
            pipeline.evalsha(digest, words(keys), words(arguments));
        }
    }

    private static List<byte[]> words(List<?> values) {
        return values.stream().map(Encoding::word).toList();
    }

    private static String resource(String file) {
        try (InputStream in = requireNonNull(LuaScript.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha1(byte[] text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-1").digest(text);
            return HexFormat.of().formatHex(digest);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-1", e);
        }
    }
}
