package backlay.bench.durable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * Keeps one request in flight on each of many connections, from one thread. It shares the cores with the server, and
 * whatever it cost would pull the ratio towards 1, so it sends bytes made beforehand and reads no more than it must.
 */
final class Driver {
    private static final int LONGEST_ANSWER_BYTES = 64 << 10;
    private static final int PATIENCE_MILLIS = 30_000;
    private static final String CREATED = "HTTP/1.1 201 ";

    private static final String LENGTH = "\r\nContent-Length: ";
    private static final String END_OF_HEAD = "\r\n\r\n";

    /** A whole HTTP request, and some text that its answer must have. */
    record Call(ByteBuffer request, String expected) {}

    private Driver() {}

    /**
     * Sends the calls in order until the time is up, and records the time to each answer.
     *
     * @return how many it sent, all of which have been answered
     * @throws IOException at any answer but the expected 201
     */
    static int send(URI server, int connections, List<Call> calls, Duration time, Histogram micros) throws IOException {
        InetSocketAddress address = new InetSocketAddress(server.getHost(), server.getPort());
        long startedAt = System.nanoTime();
        int sent = 0;
        try (Selector selector = Selector.open()) {
            try {
                while (sent < connections) {
                    SocketChannel socket = SocketChannel.open(address);
                    socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
                    socket.register(selector, SelectionKey.OP_READ, new Flight(socket, calls.get(sent++)));
                }
                for (int answered = 0; answered < sent; ) {
                    for (Flight flight : awaitAnswers(selector)) {
                        long now = System.nanoTime();
                        micros.recordValue((now - flight.sentAt) / 1_000);
                        answered++;
                        if (sent < calls.size() && now - startedAt < time.toNanos()) {
                            flight.start(calls.get(sent++));
                        }
                    }
                }
                return sent;
            } finally {
                for (SelectionKey key : selector.keys()) {
                    key.channel().close();
                }
            }
        }
    }

    private static List<Flight> awaitAnswers(Selector selector) throws IOException {
        if (selector.select(PATIENCE_MILLIS) == 0) {
            throw new IOException("the server has stopped answering");
        }
        List<Flight> answered = new ArrayList<>();
        for (SelectionKey key : selector.selectedKeys()) {
            Flight flight = (Flight) key.attachment();
            if (flight.readAnswer()) {
                answered.add(flight);
            }
        }
        selector.selectedKeys().clear();
        return answered;
    }

    /** The call in flight on one connection. */
    private static final class Flight {
        private final SocketChannel socket;
        private final ByteBuffer received = ByteBuffer.allocate(LONGEST_ANSWER_BYTES);
        private String expected = "";
        private long sentAt;

        Flight(SocketChannel socket, Call first) throws IOException {
            this.socket = socket;
            start(first);
        }

        void start(Call call) throws IOException {
            expected = call.expected;
            received.clear();
            sentAt = System.nanoTime();
            for (ByteBuffer request = call.request.duplicate(); request.hasRemaining(); ) {
                socket.write(request);
            }
        }

        /** Says whether the answer is now whole. */
        boolean readAnswer() throws IOException {
            if (socket.read(received) < 0) {
                throw new IOException("the server closed a connection");
            }
            String answer = new String(received.array(), 0, received.position(), ISO_8859_1);
            int head = answer.indexOf(END_OF_HEAD);
            if (head < 0 || answer.length() < head + END_OF_HEAD.length() + contentLength(answer)) {
                return false;
            }
            if (!answer.startsWith(CREATED) || !answer.contains(expected)) {
                throw new IOException("expected a 201 with " + expected + ", and found " + answer);
            }
            return true;
        }

        private static int contentLength(String answer) throws IOException {
            int header = answer.indexOf(LENGTH);
            if (header < 0) {
                throw new IOException("an answer has no length: " + answer);
            }
            int digits = header + LENGTH.length();
            return Integer.parseInt(answer, digits, answer.indexOf('\r', digits), 10);
        }
    }
}
