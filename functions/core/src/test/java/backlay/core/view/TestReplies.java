package backlay.core.view;

import backlay.engine.command.Answer;
import backlay.engine.command.Code;
import backlay.engine.command.Request;

/** Keys and answers that tests can tell apart. */
public final class TestReplies {
    private TestReplies() {}

    public static ReplyKey key(int partition, long number) {
        return new ReplyKey(partition, new Request.Token(0, number), 0);
    }

    public static Answer saying(String text) {
        return Code.NOT_FOUND.because(text);
    }
}
