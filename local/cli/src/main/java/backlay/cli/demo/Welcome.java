package backlay.cli.demo;

import backlay.client.NewOrder;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.List;

/** What the demo prints: all that a newcomer needs to look round, and to bet. */
final class Welcome {
    private Welcome() {}

    static String text(String address, String operatorKey, List<Demo.Guest> guests, String invite, NewOrder bet) {
        List<String> lines = new ArrayList<>();
        lines.add(address);
        lines.add("");
        lines.add("Open a link to sign in. Each bettor has %s of play money."
                .formatted(guests.get(0).funds()));
        guests.forEach(guest -> lines.add(row(guest.id(), address + "/#key=" + guest.key())));
        lines.add(row("operator", address + "/#key=" + operatorKey));
        lines.add(row("invite", invite));
        lines.add("");
        lines.add("Keys for the API, which is described at " + address + "/docs");
        guests.forEach(guest -> lines.add(row(guest.id(), guest.key())));
        lines.add(row("operator", operatorKey));
        lines.add("");
        lines.add("Back the cup's favourite as %s, at %s or better:"
                .formatted(guests.get(0).id(), bet.odds()));
        lines.add("curl %s/v1/orders -H 'Authorization: Bearer %s' -H 'Content-Type: application/json' -d '%s'"
                .formatted(
                        address,
                        guests.get(0).key(),
                        new JsonMapper().valueToTree(bet).toString()));
        return String.join(System.lineSeparator(), lines);
    }

    private static String row(String label, String value) {
        return "  %-9s %s".formatted(label, value);
    }
}
