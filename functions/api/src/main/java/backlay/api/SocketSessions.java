package backlay.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import backlay.api.input.Fields;
import backlay.api.input.JsonBody;
import backlay.api.json.Serializer;
import backlay.api.problem.Problem;
import backlay.api.push.Pusher;
import backlay.api.route.ChannelNames;
import backlay.core.channel.Channel;
import backlay.core.push.Listener;
import backlay.core.push.Subscriptions;
import backlay.core.push.Tickets;
import backlay.core.rate.Bucket;
import backlay.core.rate.Holder;
import backlay.core.secret.Secrets;
import backlay.core.view.ChannelQueries;
import backlay.core.view.Tables;
import backlay.core.view.ViewReader;
import backlay.engine.account.ApiKey;
import backlay.engine.command.Code;
import backlay.protocol.store.StoreException;
import java.net.InetAddress;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The WebSocket's own talk: tickets, subscribing, and pings. The messages themselves come from the {@link Pusher}. */
public record SocketSessions(
        Tickets tickets,
        Subscriptions subscriptions,
        ViewReader reader,
        SocketLimits limits,
        Budgets budgets,
        InstantSource clock)
        implements SocketApi {
    public static final int MAX_CHANNELS = 200;

    private static final Logger LOG = LoggerFactory.getLogger(SocketSessions.class);
    private static final List<String> FIELDS = List.of("action", "channel", "channels");

    /** A message counts as one more for each so many channels that it reads or changes. */
    private static final int CHANNELS_A_MESSAGE = 20;

    /** A socket that goes on sending when it is told to wait is closed after so many refusals, less one for each second. */
    private static final int MAX_REFUSALS = 100;

    private enum Action {
        SUBSCRIBE,
        UNSUBSCRIBE,
        PING
    }

    @Override
    public Optional<ApiResponse> connect(String socket, @Nullable String ticket, @Nullable InetAddress from) {
        try {
            Listener listener = ticket == null ? Listener.ANYONE : listenerOf(ticket, from);
            Holder address = Holder.ofAddress(from);
            Holder holder = listener.keyId() == null ? address : listener.holder();
            budgets.take(Budget.HANDSHAKES, holder, 1);
            return subscriptions
                    .open(socket, listener, holder, limits.quotas(holder, address))
                    .map(full -> ApiResponse.of(SocketLimits.refusal(full, holder)));
        } catch (RuntimeException e) {
            return Optional.of(ApiResponse.of(ErrorResponses.explain(e, "a socket's handshake")));
        }
    }

    @Override
    public Reply receive(String socket, String text) {
        try {
            // A revocation closes its sockets, but one that was opening at that moment is only caught here.
            Optional<Subscriptions.Session> session =
                    subscriptions.session(socket).filter(open -> hasKeyInForce(open.listener()));
            if (session.isEmpty()) {
                subscriptions.close(socket);
                return reply(error(revoked()), true);
            }
            Optional<Problem> overLimit =
                    budgets.tryTake(Budget.MESSAGES, session.get().holder(), 1);
            if (overLimit.isPresent()) {
                return refuse(socket, overLimit.get());
            }
            return reply(answer(socket, session.get(), JsonBody.read(text.getBytes(UTF_8), FIELDS)), false);
        } catch (RuntimeException e) {
            return reply(error(ErrorResponses.explain(e, "a socket's message")), false);
        }
    }

    @Override
    public void disconnect(String socket) {
        try {
            subscriptions.close(socket);
        } catch (StoreException e) {
            LOG.warn("A closed socket stays on the list until it is next pushed to: {}", e.getMessage());
        }
    }

    private Reply refuse(String socket, Problem overLimit) {
        boolean last = !budgets.limiter().allows(new Bucket("refusals:" + socket, 1, MAX_REFUSALS));
        if (last) {
            subscriptions.close(socket);
        }
        return reply(error(overLimit), last);
    }

    private Serializer answer(String socket, Subscriptions.Session session, Fields message) {
        Action action = message.required("action")
                .choice(List.of(Action.values()), each -> each.name().toLowerCase(Locale.ROOT));
        if (action == Action.PING) {
            budgets.charge(Budget.MESSAGES, session.holder(), session.channels().size() / CHANNELS_A_MESSAGE);
            return pong(session.channels());
        }
        Set<Channel> channels = new LinkedHashSet<>(named(message, session.listener()));
        budgets.charge(Budget.MESSAGES, session.holder(), channels.size() / CHANNELS_A_MESSAGE);
        if (action == Action.UNSUBSCRIBE) {
            subscriptions.unsubscribe(socket, channels);
            return done("UNSUBSCRIBED", channels);
        }
        if (Stream.concat(session.channels().stream(), channels.stream())
                        .distinct()
                        .count()
                > MAX_CHANNELS) {
            throw Problem.of(
                    Code.LIMIT_EXCEEDED,
                    "A socket may have " + MAX_CHANNELS + " channels; unsubscribe from some, or open another.");
        }
        subscriptions.subscribe(socket, channels);
        return done("SUBSCRIBED", channels);
    }

    private List<Channel> named(Fields message, Listener listener) {
        if (!message.has("channels")) {
            return List.of(ChannelNames.read(message.required("channel"), listener, reader.partitions()));
        }
        message.refuse("channel", "cannot go with channels; send one or the other");
        return message.required("channels")
                .list(MAX_CHANNELS, name -> ChannelNames.read(name, listener, reader.partitions()));
    }

    private Serializer pong(Set<Channel> channels) {
        Map<Channel, SortedMap<Integer, Long>> newest = ChannelQueries.newest(reader, channels);
        Serializer sequences = json -> newest.forEach((channel, offsets) -> json.object(channel.name(), json(offsets)));
        return json -> json.text("type", "PONG").object("sequences", sequences);
    }

    private static Serializer json(SortedMap<Integer, Long> offsets) {
        return json -> offsets.forEach((partition, sequence) -> json.number(partition.toString(), sequence));
    }

    private Listener listenerOf(String ticket, @Nullable InetAddress from) {
        Listener listener = tickets.find(Secrets.hash(ticket))
                .filter(found -> clock.millis() < found.expiresAt())
                .map(Tickets.Ticket::listener)
                .orElseThrow(() -> budgets.badCredential(
                        from,
                        Problem.of(
                                Code.UNAUTHORIZED,
                                "This ticket is unknown, or has expired; POST /v1/updates/tickets again.")));
        if (!hasKeyInForce(listener)) {
            throw budgets.badCredential(from, revoked());
        }
        return listener;
    }

    private boolean hasKeyInForce(Listener listener) {
        String hash = listener.keyHash();
        return hash == null
                || ApiKey.ROOT_ID.equals(listener.keyId())
                || reader.get(Tables.HOME.keys(), hash).isPresent();
    }

    private static Problem revoked() {
        return Problem.of(Code.UNAUTHORIZED, "This socket's key has been revoked, or the socket was closed.");
    }

    private static Serializer done(String type, Set<Channel> channels) {
        return json -> json.text("type", type)
                .texts("channels", channels.stream().map(Channel::name).toList());
    }

    private static Serializer error(Problem problem) {
        return json -> json.text("type", "ERROR").text("code", problem.code()).text("detail", problem.getMessage());
    }

    private static Reply reply(Serializer serializer, boolean last) {
        return new Reply(new String(serializer.toBytes(), UTF_8), last);
    }
}
