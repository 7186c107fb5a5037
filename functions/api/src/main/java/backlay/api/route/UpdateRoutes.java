package backlay.api.route;

import static backlay.api.route.RouteAccess.OPTIONAL_KEY;

import backlay.api.input.ChannelOffsets;
import backlay.api.input.Paging;
import backlay.api.json.MessageJson;
import backlay.api.json.Serializer;
import backlay.api.problem.Problem;
import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.core.push.Listener;
import backlay.core.push.Tickets;
import backlay.core.secret.Secrets;
import backlay.core.view.ChannelQueries;
import backlay.core.view.Tables;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;

/** Live updates by polling, and the tickets for their socket. */
record UpdateRoutes(ChannelQueries channels, Tickets tickets, Addresses addresses, InstantSource clock) {
    List<Route> routes() {
        return List.of(
                Route.get("/v1/updates", OPTIONAL_KEY, this::poll).withQuery(Paging.and("channel", "after")),
                Route.post("/v1/updates/tickets", OPTIONAL_KEY, this::ticket).asRead());
    }

    private Action poll(Call call) {
        Channel channel = ChannelNames.read(call.query().required("channel"), call.listener(), call.partitions());
        SortedMap<Integer, Long> offsets = ChannelOffsets.read(call.query());
        int limit = Paging.limit(call.query());
        List<Serializer> items = new ArrayList<>();
        List<Message> messages = new ArrayList<>();
        for (Tables partition : channels.carriers(channel)) {
            Optional<List<Message>> following = Optional.ofNullable(offsets.get(partition.partition()))
                    .flatMap(sequence -> channels.after(channel, partition, sequence, limit + 1));
            if (following.isPresent()) {
                messages.addAll(following.get());
            } else {
                ChannelQueries.Imaged image = image(channel, partition);
                offsets.put(image.partition(), image.sequence());
                items.add(MessageJson.image(channel, image, clock.millis()));
            }
        }
        // The sort is stable, and a partition's time never goes back, so each one's messages stay in order.
        messages.sort(Comparator.comparingLong(Message::at));
        for (Message message : messages.subList(0, Math.min(limit, messages.size()))) {
            offsets.put(message.partition(), message.sequence());
            items.add(MessageJson.message(message));
        }
        String next = messages.size() > limit ? ChannelOffsets.cursor(offsets) : null;
        return new Action.Show(Serializer.page(items, Function.identity(), next));
    }

    private ChannelQueries.Imaged image(Channel channel, Tables partition) {
        return channels.image(channel, partition, clock.millis())
                .orElseThrow(() -> Problem.notFound(channel.kind().name().toLowerCase(Locale.ROOT), channel.subject()));
    }

    /** The public channels need no ticket, so a caller with no key costs no write. */
    private Action ticket(Call call) {
        long expiresAt = clock.millis() + Tickets.LIFETIME.toMillis();
        String address = addresses.socket(call.host());
        String url =
                call.listener().keyId() == null ? address : address + "?ticket=" + issue(call.listener(), expiresAt);
        return new Action.Show(json -> json.text("url", url).time("expiresAt", expiresAt));
    }

    private String issue(Listener listener, long expiresAt) {
        String ticket = Secrets.newTicket();
        tickets.put(Secrets.hash(ticket), new Tickets.Ticket(listener, expiresAt));
        return ticket;
    }
}
