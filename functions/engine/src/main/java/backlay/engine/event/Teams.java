package backlay.engine.event;

public record Teams(String home, String away) {
    public Teams swapped() {
        return new Teams(/* home= */ away, /* away= */ home);
    }
}
