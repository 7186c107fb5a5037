package backlay.engine.id;

/** The ids that people and feeds choose, as for accounts, events, leagues and outcomes. */
public final class ChosenIds {
    public static final int MAX_LENGTH = 64;

    private ChosenIds() {}

    /** One or two dots are no id, since they would vanish from a path. */
    public static boolean isValid(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (!isAllowed(text.charAt(index))) {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= MAX_LENGTH && !text.equals(".") && !text.equals("..");
    }

    /** With an underscore for each character that no id may have. */
    public static String mend(String text) {
        StringBuilder mended = new StringBuilder();
        text.codePoints().forEach(character -> mended.appendCodePoint(isAllowed(character) ? character : '_'));
        return mended.toString();
    }

    private static boolean isAllowed(int c) {
        return (c < 128 && Character.isLetterOrDigit(c)) || c == '.' || c == '_' || c == '-';
    }
}
