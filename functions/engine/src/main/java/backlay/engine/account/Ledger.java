package backlay.engine.account;

/**
 * A partition's money, summed. Always, deposits − withdrawals = available + held + house.
 *
 * @param availableCents its share of the accounts' balances, which is the same wherever that money is now
 * @param sentCents what it has sent to other partitions, less what it has had from them
 */
public record Ledger(
        long depositsCents,
        long withdrawalsCents,
        long availableCents,
        long heldCents,
        long houseCents,
        long sentCents) {
    public static final Ledger EMPTY = new Ledger(0, 0, 0, 0, 0, 0);

    public boolean balances() {
        return depositsCents - withdrawalsCents == availableCents + heldCents + houseCents;
    }

    /** Summed over every partition, what was sent is what is in transit. */
    public Ledger plus(Ledger other) {
        return new Ledger(
                depositsCents + other.depositsCents,
                withdrawalsCents + other.withdrawalsCents,
                availableCents + other.availableCents,
                heldCents + other.heldCents,
                houseCents + other.houseCents,
                sentCents + other.sentCents);
    }
}
