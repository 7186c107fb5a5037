package backlay.core.view;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.core.channel.Sequences;
import backlay.engine.Engine;
import backlay.engine.account.AccountSettings;
import backlay.engine.account.ApiKey;
import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.command.Command;
import backlay.engine.command.Request;
import backlay.engine.event.EventChange;
import backlay.protocol.log.Script;
import backlay.protocol.log.UpdateRecord;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** A real engine whose updates go to some views, with no log between. */
public final class ProjectedEngine {
    public static final long KICK_OFF = Script.START + Duration.ofDays(1).toMillis();

    private static final ViewOffset OFFSET = new ViewOffset(2, 0, 0, 0);
    private static final int COMMANDS_A_COMMIT = 500;

    private final Engine engine = new Engine(0);
    private final Sequences sequences = new Sequences(Map.of());
    private final Views views;
    private Projection projection = Projection.of(engine, 0);
    private long now = Script.START;
    private long commands;

    public ProjectedEngine(Views views) {
        this.views = views;
        views.rebuild(0, OFFSET, Stream.empty());
        apply(new Command.Open(1));
    }

    /** The command must not be refused. The views have it after the next {@link #commit}, if not before. */
    public void apply(Command command) {
        String key = command instanceof Command.ByBettor bettors ? bettors.account() : ApiKey.ROOT_ID;
        Request request = new Request(key, new Request.Token(0, ++commands), 0, false);
        Answer answer =
                engine.apply(now, command instanceof Command.Internal ? null : request, command, (at, update) -> {
                    UpdateRecord record = new UpdateRecord(0, 1, at, null, update, sequences.next(update));
                    projection.tell(record, update);
                });
        assertThat(answer instanceof Answer.Refused).as("%s", answer).isFalse();
        if (commands % COMMANDS_A_COMMIT == 0) {
            commit();
        }
    }

    public void openAccount(String id) {
        ApiKey.Draft key = new ApiKey.Draft(id, "first", ApiKey.Scope.WRITE, id);
        apply(new Command.OpenAccount(id, AccountSettings.Change.NONE, key));
        apply(new Command.MoveMoney(id, Transfer.Kind.DEPOSIT, 10_000_000, "opening"));
    }

    public void addGame(String id, String league, String home, String away, long startsAt) {
        apply(new Command.PutEvent(id, new EventChange(league, home, away, startsAt, null, null, null)));
    }

    public void pass(Duration time) {
        now += time.toMillis();
        apply(new Command.Tick());
    }

    public void commit() {
        assertThat(views.commit(0, OFFSET, OFFSET, projection.finish())).isTrue();
        projection = Projection.of(engine, 0);
    }
}
