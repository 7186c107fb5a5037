package backlay.api.push;

import backlay.api.json.MessageJson;
import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.core.push.Sockets;
import backlay.core.push.Subscriptions;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import backlay.protocol.store.StoreException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns updates into messages on the sockets that listen for them. It keeps no state. */
public record Pusher(Subscriptions subscriptions, Sockets sockets) {
    private static final Logger LOG = LoggerFactory.getLogger(Pusher.class);

    /**
     * Pushes updates, which are in order for each partition.
     *
     * @throws StoreException if the subscriptions cannot be reached; the caller may send the same updates again
     */
    public void push(List<UpdateRecord> records) {
        List<Message> messages = new ArrayList<>();
        for (UpdateRecord record : records) {
            if (record.update() instanceof Update.KeyRevoked revoked) {
                subscriptions.socketsOf(revoked.key().id()).forEach(this::cutOff);
            }
            messages.addAll(Message.of(record));
        }
        Map<String, List<byte[]>> bySocket = address(messages);
        if (!bySocket.isEmpty()) {
            forget(sockets.send(bySocket));
        }
    }

    /** The others have had their messages by now, so a failure here is no reason to send them again. */
    private void forget(Set<String> gone) {
        try {
            gone.forEach(subscriptions::close);
        } catch (StoreException e) {
            LOG.warn("A closed socket stays on the list until it is next pushed to: {}", e.getMessage());
        }
    }

    /** The socket is forgotten last, so that a failure leaves it to be found by the next try. */
    private void cutOff(String socket) {
        sockets.close(socket);
        subscriptions.close(socket);
    }

    /** Each message is written once, however many get it, and not at all if nobody does. */
    private Map<String, List<byte[]>> address(List<Message> messages) {
        Map<Channel, Set<String>> subscribers = subscriptions.subscribers(
                messages.stream().map(Message::channel).collect(Collectors.toSet()));
        Map<String, List<byte[]>> bySocket = new HashMap<>();
        for (Message message : messages) {
            Set<String> listening = subscribers.getOrDefault(message.channel(), Set.of());
            if (!listening.isEmpty()) {
                byte[] text = MessageJson.message(message).toBytes();
                listening.forEach(socket -> bySocket.computeIfAbsent(socket, first -> new ArrayList<>())
                        .add(text));
            }
        }
        return bySocket;
    }
}
