package backlay.engine.account;

import org.jspecify.annotations.Nullable;

/**
 * An account as it stands. Its money is one partition's share: what was paid in, won, lost and held there. Money that
 * moves between partitions changes no share, so the shares add up to the balance at any moment, and one may be negative.
 *
 * @param number its place in the order in which accounts were opened, from 1
 * @param version rises with each transfer and change of settings, and in debt with each movement of money. Only home's
 *     share has one, and rules 1 kept none.
 */
public record AccountState(
        String id,
        long number,
        long createdAt,
        AccountSettings settings,
        long availableCents,
        long heldCents,
        @Nullable Long version) {

    /** With another partition's share added. */
    public AccountState plus(AccountState share) {
        return new AccountState(
                id,
                number,
                createdAt,
                settings,
                availableCents + share.availableCents,
                heldCents + share.heldCents,
                version != null ? version : share.version);
    }
}
