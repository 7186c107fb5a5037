package backlay.engine.odds;

import org.jspecify.annotations.Nullable;

/** Lets equal odds be one object, since a million orders name only a few hundred. It keeps the last for each slot. */
public final class OddsPool {
    private static final int SLOT_BITS = 12;

    private final @Nullable Odds[] slots = new Odds[1 << SLOT_BITS];
    private final @Nullable Odds[] mirrors = new Odds[1 << SLOT_BITS];

    public Odds share(Odds odds) {
        int slot = slotOf(odds);
        Odds kept = slots[slot];
        if (kept != null && kept.numerator() == odds.numerator() && kept.denominator() == odds.denominator()) {
            return kept;
        }
        slots[slot] = odds;
        return odds;
    }

    /** As {@link Odds#mirror}, which has to reduce a fraction. */
    public Odds mirror(Odds odds) {
        int slot = slotOf(odds);
        Odds kept = mirrors[slot];
        if (kept == null || kept.numerator() != odds.denominator() || kept.denominator() != odds.numerator()) {
            kept = odds.mirror();
            mirrors[slot] = kept;
        }
        return kept;
    }

    private static int slotOf(Odds odds) {
        return (odds.numerator() * 0x9E3779B1 + odds.denominator() * 0x85EBCA6B) >>> (Integer.SIZE - SLOT_BITS);
    }
}
