package backlay.feeds;

import static backlay.feeds.Scoreboards.game;
import static backlay.feeds.Scoreboards.read;
import static backlay.feeds.Scoreboards.scoreboard;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FeedReaderTest {
    private static final String BOARD = scoreboard("nhl", game("7").teams("Loutres de Québec", "Gulls"));

    private static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    static Stream<Arguments> waysOfSaving() throws IOException {
        String pretty = new JsonMapper().readTree(BOARD).toPrettyString();
        return Stream.of(
                arguments("as it came", utf8(BOARD)),
                arguments("edited by hand", utf8("// week 1\n" + BOARD.replaceFirst("]}$", ",]}"))),
                arguments("gzipped", gzip(utf8(BOARD))),
                arguments("indented, with CRLF", utf8("\r\n" + pretty.replace("\n", "\r\n") + "\r\n")),
                arguments("UTF-8 with a mark", utf8("\uFEFF" + BOARD)),
                arguments("UTF-16LE with a mark, gzipped", gzip(("\uFEFF" + BOARD).getBytes(UTF_16LE))),
                arguments("UTF-16BE with a mark", ("\uFEFF" + BOARD).getBytes(UTF_16BE)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("waysOfSaving")
    void aFileReadsTheSameHoweverItWasSaved(String how, byte[] file) throws Exception {
        assertThat(read(file).reports())
                .extracting(report -> report.game().home())
                .containsExactly("Loutres de Québec");
    }

    static Stream<Arguments> refusals() throws IOException {
        byte[] damaged = gzip(utf8(BOARD));
        damaged[damaged.length - 8] ^= 1;
        return Stream.of(
                arguments("it is empty", new byte[0]),
                arguments("it is empty", utf8("\uFEFF \r\n")),
                arguments("HTML", utf8("\n<html><title>502 Bad Gateway</title></html>")),
                arguments("not recognised", utf8("{\"code\": 400, \"message\": \"No such league\"}")),
                arguments("not recognised", utf8("price,size\n10,3\n")),
                arguments("save it as CSV", new byte[] {'P', 'K', 3, 4, 20, 0, (byte) 0xa7}),
                arguments("line 2 is not UTF-8", ("\n" + BOARD).getBytes(ISO_8859_1)),
                arguments("line 1 is not UTF-8", BOARD.getBytes(UTF_16LE)),
                arguments("token 'no?c'", utf8("[no\u001bc]")),
                arguments("malformed at line 2", utf8("{\n\"events\": [}, \"leagues\": []}")),
                arguments("Duplicate field 'score'", utf8(BOARD.replace("\"score\"", "\"score\":\"9\",\"score\""))),
                arguments("a second JSON document", utf8(BOARD + "\n" + BOARD)),
                arguments("too deeply nested", utf8("[".repeat(5_000))),
                arguments("gzip data is cut short", Arrays.copyOf(gzip(utf8(BOARD)), 40)),
                arguments("gzip data is damaged", damaged),
                arguments(
                        "unpacks to more than " + FeedText.MAX_MEGABYTES + " MB",
                        gzip(new byte[FeedText.MAX_BYTES + 1])));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void whatCannotBeReadIsRefusedWithTheCause(String cause, byte[] file) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(UnreadableException.class)
                .message()
                .contains(cause)
                .hasLineCount(1);
    }

    @Test
    void aFileCutAtAnyByteIsCalledCutShort() {
        byte[] whole = utf8(BOARD);
        for (int length = 1; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut)).as("%d bytes", length).hasMessageContaining("cut short");
        }
    }

    @Test
    void anEndlessStreamIsRefused() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return ' ';
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                Arrays.fill(buffer, offset, offset + length, (byte) ' ');
                return length;
            }
        };

        assertThatThrownBy(() -> FeedText.unpack(endless))
                .hasMessageContaining("more than " + FeedText.MAX_MEGABYTES + " MB");
    }
}
