package backlay.engine;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.engine.update.Update;
import backlay.engine.update.UpdateKind;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UpdateKindTest {
    @Test
    void eachUpdateHasOneKind() {
        assertThat(Stream.of(UpdateKind.values()).<Class<?>>map(UpdateKind::type))
                .containsExactlyInAnyOrder(Update.class.getPermittedSubclasses());
    }
}
