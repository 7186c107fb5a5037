package backlay.cli.reconcile;

import backlay.engine.account.AccountState;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Invite;
import backlay.engine.account.Transfer;
import backlay.engine.id.Partitions;
import backlay.engine.update.Update;
import backlay.protocol.log.UpdateRecord;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What some updates did to accounts, keys, invites and money. Each thing is kept as it last stood. */
final class Changes {
    final Map<String, AccountState> accounts = new TreeMap<>();
    final Map<String, ApiKey> issuedKeys = new LinkedHashMap<>();
    final Map<String, ApiKey> revokedKeys = new LinkedHashMap<>();
    /** Those that revoked a key that they came from, and so outlived it. */
    final Map<String, ApiKey> sparedKeys = new LinkedHashMap<>();

    final Map<String, Invite> invites = new LinkedHashMap<>();
    final Set<String> revokedInvites = new HashSet<>();
    final List<Transfer> transfers = new ArrayList<>();
    final Betting betting = new Betting();

    private final Set<String> signUps = new HashSet<>();
    private final Map<String, @Nullable String> requestOfFirstKey = new TreeMap<>();
    private long firstAt = Long.MAX_VALUE;
    private long lastAt;

    void add(UpdateRecord record) {
        firstAt = Math.min(firstAt, record.at());
        lastAt = Math.max(lastAt, record.at());
        Update update = record.update();
        betting.learnNames(update);
        switch (update.kind()) {
            case ACCOUNT_CHANGED -> {
                AccountState account = ((Update.AccountChanged) update).account();
                if (record.partition() == Partitions.HOME) {
                    accounts.put(account.id(), account);
                }
            }
            case KEY_ISSUED -> {
                ApiKey key = ((Update.KeyIssued) update).key();
                issuedKeys.put(key.id(), key);
                if (key.account() != null) {
                    requestOfFirstKey.putIfAbsent(key.account(), record.request());
                }
            }
            case KEY_REVOKED -> {
                ApiKey key = ((Update.KeyRevoked) update).key();
                revokedKeys.put(key.id(), key);
            }
            case KEY_CHANGED -> {
                ApiKey key = ((Update.KeyChanged) update).key();
                sparedKeys.put(key.id(), key);
            }
            case INVITE_CHANGED -> {
                Invite invite = ((Update.InviteChanged) update).invite();
                invites.put(invite.id(), invite);
                if (record.request() != null) {
                    signUps.add(record.request());
                }
            }
            case INVITE_REVOKED -> {
                Invite invite = ((Update.InviteRevoked) update).invite();
                invites.put(invite.id(), invite);
                revokedInvites.add(invite.id());
            }
            case TRANSFERRED -> transfers.add(((Update.Transferred) update).transfer());
            case BET_STRUCK -> betting.add(((Update.BetStruck) update).bet());
            case PAID -> betting.pay(((Update.Paid) update).payout());
            case REVERSED -> betting.reverse(((Update.Reversed) update).payout());
            case MARKET_CHANGED -> betting.note(((Update.MarketChanged) update).market());
            case EVENT_CHANGED -> ((Update.EventChanged) update).markets().forEach(betting::note);
            case CONFIGURED,
                    RULES_ADOPTED,
                    OUTAGE_ENDED,
                    CONDITION_CHANGED,
                    REFUSED,
                    MONEY_SENT,
                    EVENT_RETIRED,
                    BOOK_CHANGED,
                    TRADED,
                    ORDER_CHANGED,
                    PLACE_LOST,
                    ORDER_FORGOTTEN,
                    POSITION_CHANGED,
                    POSITION_CLOSED,
                    LEAGUE_CHANGED,
                    FEED_HEARD,
                    ALERT_RAISED,
                    ALERT_REWORDED,
                    ALERT_DISMISSED -> {}
        }
    }

    boolean isEmpty() {
        return firstAt == Long.MAX_VALUE;
    }

    long firstAt() {
        return firstAt;
    }

    long lastAt() {
        return lastAt;
    }

    /** Whether somebody opened this account with an invite. */
    boolean signedUp(String account) {
        return signUps.contains(requestOfFirstKey.get(account));
    }
}
