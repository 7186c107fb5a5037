package backlay.core.view;

import static backlay.core.view.TestReplies.key;
import static backlay.core.view.TestReplies.saying;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import backlay.core.channel.Channel;
import backlay.core.channel.Message;
import backlay.engine.account.Transfer;
import backlay.engine.command.Answer;
import backlay.engine.id.MarketId;
import backlay.engine.id.OrderId;
import backlay.engine.update.Update;
import backlay.protocol.store.StoredJson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every {@link Views} must do. Each test starts with partition 0 built and empty, and the others never built. */
@Timeout(120)
public abstract class ViewsContract {
    /** A value for rows and replies. */
    public record Note(String text) {}

    private static final Table<String, Note> NOTES = new Table<>(0, "notes", null, IdType.TEXT, Note.class);
    private static final Table<String, Note> OTHERS = new Table<>(0, "notes", "other", IdType.TEXT, Note.class);
    private static final Table<String, Note> AWAY = new Table<>(1, "notes", null, IdType.TEXT, Note.class);
    private static final ReplyKey REPLY_KEY = key(0, 1);
    private static final Duration LONG = Duration.ofMinutes(1);
    private static final Duration BRIEF = Duration.ofMillis(50);
    private static final Executor OWN_THREAD = task -> new Thread(task).start();

    private Views views;
    private long records;

    /** Called once before each test, for views with nothing in them. */
    protected abstract Views emptyViews();

    @BeforeEach
    final void buildHome() {
        views = emptyViews();
        assertThat(rebuild(0, offset(0))).isTrue();
    }

    @Nested
    class ReplayBuffers {
        private static final Channel NEWS = Channel.ofMarket(new MarketId(0, 7));

        /** A long message weighs this in any store, and a little more. */
        private static final int HEAVY_BYTES = 10_000;

        @Test
        void messagesAreReadBySequence() {
            commit(append(7, 9));
            commit(append(10, 10), append(11, 12));

            assertThat(after(NEWS, 0, 3)).containsExactly(message(7), message(8), message(9));
            assertThat(after(NEWS, 9, 2)).containsExactly(message(10), message(11));
            assertThat(after(NEWS, 11, 2)).containsExactly(message(12));
            assertThat(after(NEWS, 12, 2)).isEmpty();
            assertThat(after(NEWS, Long.MAX_VALUE, 2)).isEmpty();
            assertThat(after(NEWS, 9, 0)).isEmpty();
        }

        @Test
        void onlyTheNewestAreKeptThoughOneAppendHasMore() {
            commit(append(1, 2), append(3, 3_000), append(3_001, 3_005));

            assertThat(after(NEWS, 0, 5_000))
                    .hasSize(ReplayBuffer.MAX_MESSAGES)
                    .startsWith(message(2_006))
                    .endsWith(message(3_005));
        }

        @Test
        void aDiscardOrARebuildLeavesNoMessages() {
            commit(append(1, 3), new Change.Discard(NEWS));
            assertThat(after(NEWS, 0, 10)).isEmpty();

            commit(append(8, 8));
            assertThat(after(NEWS, 0, 10)).containsExactly(message(8));

            rebuild(0, offset(9));
            assertThat(after(NEWS, 0, 10)).isEmpty();
        }

        @Test
        void aBusyBufferPaysForItsOwnTraffic() {
            IntStream.range(0, 10).forEach(quiet -> commit(heavy("quiet" + quiet, 5, 5, 0)));

            for (int last = 30; last <= 300; last += 30) {
                commit(heavy("busy", last, 30, 1), trim(11, 100, 1));
                assertThat(sequences("busy")).hasSizeBetween(30, 50).endsWith((long) last);
            }

            IntStream.range(0, 10)
                    .forEach(quiet -> assertThat(sequences("quiet" + quiet)).containsExactly(1L, 2L, 3L, 4L, 5L));
        }

        @Test
        void aBufferWeighsItsMessagesAndNothingThatHasGone() {
            commit(append(1, 900), append(901, 1_100), new Change.Discard(NEWS), heavy("a", 4, 4, 0));

            commit(trim(1, 4, 0));
            assertThat(sequences("a")).containsExactly(1L, 2L, 3L, 4L);

            commit(trim(1, 3, 0));
            assertThat(sequences("a")).containsExactly(2L, 3L, 4L);

            commit(trim(1, 0, 0));
            assertThat(sequences("a")).isEmpty();

            commit(heavy("a", 8, 4, 0), trim(1, 4, 0));
            assertThat(sequences("a")).containsExactly(5L, 6L, 7L, 8L);
        }

        @Test
        void idleBuffersGoFirstButOnlyWhenTheRoomIsNeeded() {
            long later = ReplayBuffer.RECENT.toMillis() + 1;
            commit(heavy("woken", 1, 1, 0), heavy("oldest", 1, 1, 0), heavy("older", 1, 1, 1));
            commit(heavy("woken", 2, 1, later), heavy("large", 2, 2, later));

            commit(trim(3, 5, later));

            assertThat(Stream.of("oldest", "older", "woken", "large")
                            .map(name -> sequences(name).size()))
                    .containsExactly(0, 1, 2, 2);
        }

        private List<Long> sequences(String account) {
            return after(Channel.ofAccount(account), 0, 1_000).stream()
                    .map(Message::sequence)
                    .toList();
        }

        private List<Message> after(Channel channel, long sequence, int limit) {
            Query<Message> messages = new Query.Messages(0, channel, sequence, limit);
            return views.read(List.of(messages)).values(messages);
        }

        /** To room for so many buffers and heavy messages, and half a message more. */
        private static Change trim(long buffers, int messages, long now) {
            return new Change.Trim(
                    0, buffers * ReplayBuffer.OVERHEAD_BYTES + (2L * messages + 1) * HEAVY_BYTES / 2, now);
        }

        private static Change heavy(String account, int last, int count, long at) {
            Channel channel = Channel.ofAccount(account);
            Update update = deposit("é".repeat(HEAVY_BYTES / 2));
            return new Change.Append(
                    channel,
                    IntStream.rangeClosed(last - count + 1, last)
                            .mapToObj(sequence -> new Message(channel, 0, sequence, at, update))
                            .toList());
        }

        private static Change append(int first, int last) {
            return new Change.Append(
                    NEWS,
                    IntStream.rangeClosed(first, last)
                            .mapToObj(ReplayBuffers::message)
                            .toList());
        }

        private static Message message(int sequence) {
            return new Message(NEWS, 0, sequence, 10L * sequence, deposit("Atlético " + sequence));
        }

        private static Update deposit(String reference) {
            return new Update.Transferred(new Transfer("ann", Transfer.Kind.DEPOSIT, 1, reference, null, 0));
        }
    }

    @Nested
    class Indexes {
        private static final Table<String, Note> INDEXED =
                new Table<>(0, "indexed", null, IdType.TEXT, Note.class, Indexes::termsOf, null);

        @Test
        void aRowIsFoundUnderTheTermsAndAtTheRankThatItHasNow() {
            commit(note(1, "a", "red,東京 :\0"), note(2, "b", "red,big"), note(3, "c", "red,big"), note(4, "d", "big"));

            commit(note(5, "a", "red,東京 :\0"), note(2, "b", "blue,big"), INDEXED.remove("d"));

            assertThat(ids("red")).containsExactly("c", "a");
            assertThat(ids("big")).containsExactly("b", "c");
            assertThat(ids("big", "red")).containsExactly("c");
            assertThat(ids("東京 :\0")).containsExactly("a");
            assertThat(ids("red", "green")).isEmpty();

            rebuild(0, offset(9));
            assertThat(ids("red")).isEmpty();
        }

        @ParameterizedTest
        @ValueSource(booleans = {false, true})
        void pagesOfATermAreThoseOfTheTableWithTheOtherRowsLeftOut(boolean descending) {
            Random random = new Random(1);
            for (int round = 0; round < 6; round++) {
                int removedOfTen = round == 5 ? 8 : 2;
                commit(Stream.generate(() -> {
                            String id = "row-" + random.nextInt(3_000);
                            String terms = "x" + random.nextInt(2) + ",y" + random.nextInt(2);
                            return random.nextInt(10) < removedOfTen
                                    ? INDEXED.remove(id)
                                    : note(random.nextInt(300), id, terms);
                        })
                        .limit(2_000)
                        .toArray(Change[]::new));

                Row.Key after = round % 2 == 0 ? null : new Row.Key(random.nextInt(300), "row-2");
                List<Row<Note>> expected = rows(new Query.Range<>(INDEXED, after, descending, 3_000)).stream()
                        .filter(row -> row.value().text().equals("x0,y1"))
                        .limit(400)
                        .toList();
                assertThat(rows(new Query.Range<>(INDEXED, after, descending, 400, terms("x0", "y1"))))
                        .isNotEmpty()
                        .isEqualTo(expected);
            }
        }

        /** In memory such a table gains an index as it grows, and loses it again. */
        @Test
        void anOwnersRowsThatGoByNumberAreFoundHoweverManyThereAre() {
            Table<OrderId, Note> owned =
                    new Table<>(0, "owned", "ann", IdType.ORDER, Note.class, Indexes::termsOf, null);
            NavigableMap<Long, Note> model = new TreeMap<>();
            Random random = new Random(1);
            for (int keptOfTen : new int[] {2, 9, 9, 5, 1, 0, 0, 1, 9}) {
                List<Change> changes = new ArrayList<>();
                for (long number : random.longs(3_000, 1, 2_500).toArray()) {
                    OrderId id = new OrderId(0, number);
                    Note note = random.nextInt(10) < keptOfTen ? new Note("x" + random.nextInt(2) + ",all") : null;
                    model.compute(number, (same, old) -> note);
                    changes.add(note == null ? owned.remove(id) : owned.put(id, number / 20, note));
                }
                commit(changes.toArray(Change[]::new));

                long from = random.nextLong(1, 2_500);
                Row.Key after = owned.key(new OrderId(0, from), from / 20);
                Function<Map<Long, Note>, List<Row<Note>>> listed = some -> some.entrySet().stream()
                        .map(each -> new Row<>(
                                owned.key(new OrderId(0, each.getKey()), each.getKey() / 20), each.getValue()))
                        .toList();
                assertThat(rows(new Query.Range<>(owned, after, false, 3_000)))
                        .isEqualTo(listed.apply(model.tailMap(from, false)));
                assertThat(rows(new Query.Range<>(owned, after, true, 3_000, terms("all", "x0"))))
                        .isEqualTo(listed.apply(model.headMap(from, false).descendingMap()).stream()
                                .filter(row -> row.value().text().equals("x0,all"))
                                .toList());
                assertThat(rows(owned.get(new OrderId(0, from)))).isEqualTo(listed.apply(model.subMap(from, from + 1)));
            }
        }

        @Test
        void twoCommonTermsThatNeverMeetCostNoMoreThanTheLimitAllows() {
            commit(IntStream.range(0, 1_000)
                    .mapToObj(n -> note(n, "row-" + n, n % 2 == 0 && n > 0 ? "even" : "odd"))
                    .toArray(Change[]::new));

            long step = 2 * (Query.Range.MAX_SKIPPED + 1);
            assertThat(ranks(rows(new Query.Range<>(INDEXED, null, false, 2, terms("odd", "even")))))
                    .containsExactly(step, 2 * step);
        }

        private List<String> ids(String... terms) {
            return rows(new Query.Range<>(INDEXED, null, false, 10, terms(terms))).stream()
                    .map(row -> row.key().id())
                    .toList();
        }

        private static Change note(long rank, String id, String terms) {
            return INDEXED.put(id, rank, new Note(terms));
        }

        private static List<Term> termsOf(Note note) {
            return terms(note.text().split(",", -1));
        }

        private static List<Term> terms(String... words) {
            return Stream.of(words).map(word -> new Term("word", word)).toList();
        }
    }

    @Nested
    class Rows {
        @Test
        void aRowIsFoundByItsIdInItsOwnTable() {
            Row<Note> row = new Row<>(new Row.Key(3, "a"), new Note("Atlético \"東京\" 🏈\n\0"));
            commit(put(NOTES, row));

            assertThat(rows(NOTES.get("a"))).containsExactly(row);
            assertThat(rows(NOTES.get("A"))).isEmpty();
            assertThat(rows(OTHERS.get("a"))).isEmpty();
            assertThat(rows(AWAY.get("a"))).isEmpty();
        }

        @Test
        void rowsSortByRankAndThenById() {
            long most = 1L << 53;
            List<Row<Note>> sorted = List.of(
                    row(-most, "z"),
                    row(-1, "y"),
                    row(0, " "),
                    row(0, "(x"),
                    row(0, "10"),
                    row(0, "9"),
                    row(0, "B"),
                    row(0, "a"),
                    row(0, "a:"),
                    row(0, "~"),
                    row(9, "x"),
                    row(10, "w"),
                    row(most - 1, "v"),
                    row(most, "u"));
            List<Row<Note>> shuffled = new ArrayList<>(sorted);
            Collections.shuffle(shuffled, new Random(1));

            commit(puts(shuffled));

            assertThat(paged(false, 3)).isEqualTo(sorted);
            assertThat(paged(true, 3)).isEqualTo(reversed(sorted));
        }

        @Test
        void aPutReplacesTheRowWithItsIdWhateverItsRankWas() {
            Row<Note> reworded = new Row<>(new Row.Key(2, "b"), new Note("reworded"));
            commit(put(1, "a"), put(2, "b"));

            commit(put(3, "a"), put(NOTES, reworded));

            assertThat(all(NOTES)).containsExactly(reworded, row(3, "a"));
            assertThat(rows(NOTES.get("a"))).containsExactly(row(3, "a"));
        }

        @Test
        void aRemoveTakesOutItsRowIfThereIsOne() {
            commit(put(1, "a"), put(1, "b"));

            commit(NOTES.remove("a"), NOTES.remove("c"), OTHERS.remove("b"));

            assertThat(all(NOTES)).containsExactly(row(1, "b"));
            assertThat(rows(NOTES.get("a"))).isEmpty();
        }

        @Test
        void aRangeStartsJustPastAKeyThatNeedNotBeARows() {
            commit(put(1, "z"), put(2, "b"), put(2, "d"), put(4, "a"));

            assertThat(idsPast(2, "b", false)).containsExactly("d", "a");
            assertThat(idsPast(2, "c", false)).containsExactly("d", "a");
            assertThat(idsPast(2, "c", true)).containsExactly("b", "z");
            assertThat(idsPast(3, "b", false)).containsExactly("a");
            assertThat(idsPast(3, "b", true)).containsExactly("d", "b", "z");
            assertThat(idsPast(4, "a", false)).isEmpty();
            assertThat(idsPast(1, "z", true)).isEmpty();
        }

        @ParameterizedTest
        @ValueSource(ints = {7, 400, 1_000})
        void pagingThroughManyTiesMissesAndRepeatsNothing(int limit) {
            List<Row<Note>> sorted = numbered(1_200, 500);
            commit(puts(sorted));

            assertThat(paged(false, limit)).isEqualTo(sorted);
            assertThat(paged(true, limit)).isEqualTo(reversed(sorted));
        }
    }

    @Nested
    class Commits {
        @Test
        void changesApplyInOrderAndTheMarkMoves() {
            commit(put(1, "a"), NOTES.remove("a"), NOTES.remove("b"), put(5, "b"), put(2, "b"));
            commit();

            assertThat(all(NOTES)).containsExactly(row(2, "b"));
            assertThat(views.offset(0)).contains(offset(2));
        }

        @Test
        void aCommitFromAnyOtherMarkChangesNothing() {
            ViewOffset at = offset(0);
            List<ViewOffset> others = List.of(
                    new ViewOffset(at.format() + 1, at.records(), at.updates(), at.hash()),
                    new ViewOffset(at.format(), at.records() + 1, at.updates(), at.hash()),
                    new ViewOffset(at.format(), at.records(), at.updates() + 1, at.hash()),
                    new ViewOffset(at.format(), at.records(), at.updates(), at.hash() + 1));

            for (ViewOffset from : others) {
                assertThat(views.commit(0, from, offset(9), List.of(put(1, "a"), post(REPLY_KEY, "a", LONG))))
                        .isFalse();
                assertThat(views.renewReady(0, from, LONG)).isFalse();
            }

            assertThat(views.offset(0)).contains(at);
            assertThat(all(NOTES)).isEmpty();
            assertThat(views.replies().find(REPLY_KEY)).isEmpty();
            assertThat(reading(NOTES).isReady()).isFalse();
        }

        @Test
        void viewsThatWereNeverBuiltHaveNoMarkAndTakeNoCommit() {
            assertThat(views.commit(1, offset(0), offset(1), List.of(put(AWAY, row(1, "a")))))
                    .isFalse();
            assertThat(views.renewReady(1, offset(0), LONG)).isFalse();
            assertThat(views.offset(1)).isEmpty();
            assertThat(all(AWAY)).isEmpty();
        }

        @Test
        void ofManyCommitsFromOneMarkExactlyOneApplies() {
            List<CompletableFuture<Boolean>> rivals = IntStream.range(0, 8)
                    .mapToObj(n -> CompletableFuture.supplyAsync(
                            () -> views.commit(0, offset(0), offset(1), List.of(put(n, "rival " + n))), OWN_THREAD))
                    .toList();

            assertThat(rivals.stream().map(CompletableFuture::join)).containsOnlyOnce(true);
            assertThat(all(NOTES)).hasSize(1);
        }

        @Test
        void noCommitIsSeenInPartHoweverLarge() {
            List<Row<Note>> bulk = numbered(12_000, 1);
            Query<Note> first = OTHERS.get("first");
            Query<Note> last = OTHERS.get("last");
            CompletableFuture<Void> writing = CompletableFuture.runAsync(
                    () -> IntStream.range(0, 5).forEach(round -> {
                        List<Change> changes = new ArrayList<>(List.of(puts(bulk)));
                        changes.add(0, put(OTHERS, row(round, "first")));
                        changes.add(put(OTHERS, row(round, "last")));
                        commit(changes.toArray(Change[]::new));
                    }),
                    OWN_THREAD);

            do {
                Reading reading = views.read(List.of(first, last));
                assertThat(ranks(reading.rows(last))).isEqualTo(ranks(reading.rows(first)));
            } while (!writing.isDone());

            writing.join();
            assertThat(paged(false, 1_000)).isEqualTo(bulk);
        }
    }

    @Nested
    class Rebuilds {
        @Test
        void aRebuildReplacesItsPartitionsTablesAndNothingElse() {
            commit(put(1, "old"), put(OTHERS, row(1, "old")), post(REPLY_KEY, "kept", LONG));
            rebuild(1, offset(4), put(AWAY, row(1, "away")));
            List<Row<Note>> fresh = numbered(12_000, 100);

            assertThat(rebuild(0, offset(0), puts(fresh))).isTrue();

            assertThat(paged(false, 1_000)).isEqualTo(fresh);
            assertThat(all(OTHERS)).isEmpty();
            assertThat(views.offset(0)).contains(offset(0));
            assertThat(views.replies().find(REPLY_KEY)).contains(saying("kept"));
            assertThat(all(AWAY)).containsExactly(row(1, "away"));
            assertThat(views.offset(1)).contains(offset(4));
        }

        @Test
        void aRebuildTakesEveryKindOfChange() {
            rebuild(0, offset(3), put(1, "a"), put(2, "b"), NOTES.remove("a"), post(REPLY_KEY, "again", LONG));

            assertThat(all(NOTES)).containsExactly(row(2, "b"));
            assertThat(views.replies().find(REPLY_KEY)).contains(saying("again"));
        }

        @Test
        void halfWrittenViewsHaveNoMarkAndAreNeitherWholeNorReady() {
            views.renewReady(0, offset(0), LONG);

            boolean finished = rebuildInterrupted(offset(5), () -> {
                assertThat(views.offset(0)).isEmpty();
                assertThat(reading(NOTES).isWhole()).isFalse();
                assertThat(reading(NOTES).isReady()).isFalse();
                assertThat(views.commit(0, offset(0), offset(1), List.of())).isFalse();
                assertThat(views.renewReady(0, offset(0), LONG)).isFalse();
            });

            assertThat(finished).isTrue();
            assertThat(reading(NOTES).isWhole()).isTrue();
            assertThat(reading(NOTES).isReady()).isFalse();
        }

        @Test
        void aRebuildThatIsOvertakenLeavesNoTrace() {
            boolean finished = rebuildInterrupted(
                    offset(5),
                    () -> assertThat(rebuild(0, offset(7), put(1, "winner"))).isTrue());

            assertThat(finished).isFalse();
            assertThat(views.offset(0)).contains(offset(7));
            assertThat(all(NOTES)).containsExactly(row(1, "winner"));
        }

        @Test
        void aRebuildThatFailsLeavesNoMarkAndCanBeDoneAgain() {
            assertThatThrownBy(() -> rebuildInterrupted(offset(5), () -> {
                        throw new IllegalStateException("cut short");
                    }))
                    .hasStackTraceContaining("cut short");
            assertThat(views.offset(0)).isEmpty();

            assertThat(rebuild(0, offset(5), put(1, "a"))).isTrue();
            assertThat(all(NOTES)).containsExactly(row(1, "a"));
        }

        /** Rebuilds partition 0 from many rows. Halfway through them another thread does something. */
        private boolean rebuildInterrupted(ViewOffset to, Runnable halfway) {
            Change[] changes = puts(numbered(6_000, 1));
            IntFunction<Change> next = n -> {
                if (n == changes.length / 2) {
                    CompletableFuture.runAsync(halfway, OWN_THREAD).join();
                }
                return changes[n];
            };
            return views.rebuild(0, to, IntStream.range(0, changes.length).mapToObj(next));
        }
    }

    @Nested
    class Readiness {
        @Test
        void aReadingIsOnlyAsGoodAsEachPartitionThatItAsksAbout() {
            assertThat(views.renewReady(0, offset(0), LONG)).isTrue();
            assertThat(reading(NOTES)).returns(true, Reading::isWhole).returns(true, Reading::isReady);
            assertThat(reading(NOTES, AWAY)).returns(false, Reading::isWhole).returns(false, Reading::isReady);

            rebuild(1, offset(0));
            assertThat(reading(AWAY, NOTES)).returns(true, Reading::isWhole).returns(false, Reading::isReady);

            views.renewReady(1, offset(0), LONG);
            assertThat(reading(AWAY, NOTES)).returns(true, Reading::isWhole).returns(true, Reading::isReady);
        }

        @Test
        void theReadyMarkOutlastsCommitsButNotItsLifetime() {
            views.renewReady(0, offset(0), LONG);
            commit(put(1, "a"));
            assertThat(reading(NOTES).isReady()).isTrue();

            views.renewReady(0, offset(1), BRIEF);

            await().until(() -> !reading(NOTES).isReady());
            assertThat(reading(NOTES).isWhole()).isTrue();
        }
    }

    @Nested
    class Answers {
        @Test
        void aValueStaysInItsOwnKeyAndInNoTable() {
            commit(post(REPLY_KEY, "Atlético 🏈", LONG));

            assertThat(views.replies().await(REPLY_KEY, LONG).join()).contains(saying("Atlético 🏈"));
            assertThat(views.replies().find(REPLY_KEY)).contains(saying("Atlético 🏈"));
            assertThat(views.replies().find(key(1, 1))).isEmpty();
            assertThat(views.replies().await(key(0, 2), BRIEF).join()).isEmpty();
            assertThat(all(NOTES)).isEmpty();
        }

        @Test
        void allWhoWaitGetTheValueAndSeeTheRestOfItsCommit() {
            List<CompletableFuture<List<Row<Note>>>> waiters = Stream.generate(() -> views.replies()
                            .await(REPLY_KEY, LONG)
                            .thenApply(answer -> rows(NOTES.get(((Answer.Refused) answer.orElseThrow()).detail()))))
                    .limit(4)
                    .toList();
            assertThat(views.replies().await(REPLY_KEY, BRIEF).join())
                    .as("one who gives up before the others")
                    .isEmpty();

            commit(post(REPLY_KEY, "a", LONG), put(1, "a"));

            assertThat(waiters).allSatisfy(waiter -> assertThat(waiter.join()).containsExactly(row(1, "a")));
        }

        @Test
        void aWaitForSeveralKeysEndsWithAnyAndPrefersTheFirst() {
            var either = views.replies().awaitAny(List.of(key(0, 1), key(0, 2)), LONG);
            var both = views.replies().awaitAny(List.of(key(0, 3), key(0, 2)), LONG);

            commit(post(key(0, 2), "second", LONG), post(key(0, 3), "first", LONG));

            assertThat(either.join()).contains(saying("second"));
            assertThat(both.join()).contains(saying("first"));
        }

        @Test
        void aValueGoesAfterItsLifetimeUnlessItIsPostedAgain() {
            ReplyKey renewed = key(0, 2);
            commit(post(renewed, "first", BRIEF), post(REPLY_KEY, "brief", BRIEF));
            commit(post(renewed, "second", LONG));

            await().until(() -> views.replies().find(REPLY_KEY).isEmpty());
            commit();

            assertThat(views.replies().find(renewed)).contains(saying("second"));
        }
    }

    private void commit(Change... changes) {
        assertThat(views.commit(0, offset(records), offset(records + 1), List.of(changes)))
                .isTrue();
        records++;
    }

    private boolean rebuild(int partition, ViewOffset to, Change... changes) {
        return views.rebuild(partition, to, Stream.of(changes));
    }

    private Reading reading(Table<?, ?>... tables) {
        return views.read(Stream.of(tables).map(table -> table.first(1)).toList());
    }

    private List<Row<Note>> rows(Query<Note> query) {
        return views.read(List.of(query)).rows(query);
    }

    private List<Row<Note>> all(Table<String, Note> table) {
        return rows(new Query.Range<>(table, null, false, 100));
    }

    private List<String> idsPast(long rank, String id, boolean descending) {
        return rows(new Query.Range<>(NOTES, new Row.Key(rank, id), descending, 100)).stream()
                .map(row -> row.key().id())
                .toList();
    }

    /** Reads page after page, until one is short. */
    private List<Row<Note>> paged(boolean descending, int limit) {
        List<Row<Note>> rows = new ArrayList<>();
        List<Row<Note>> page;
        do {
            Row.Key after = rows.isEmpty() ? null : rows.get(rows.size() - 1).key();
            page = rows(new Query.Range<>(NOTES, after, descending, limit));
            assertThat(page).hasSizeLessThanOrEqualTo(limit);
            rows.addAll(page);
        } while (page.size() == limit);
        return rows;
    }

    /** The hash is one that a double cannot hold. */
    private static ViewOffset offset(long records) {
        return new ViewOffset(StoredJson.FORMAT, records, 3 * records, Long.MIN_VALUE + 1 + records);
    }

    private static Row<Note> row(long rank, String id) {
        return new Row<>(new Row.Key(rank, id), new Note("about " + id));
    }

    /** Sorted rows, so many to a rank. */
    private static List<Row<Note>> numbered(int count, int perRank) {
        return IntStream.range(0, count)
                .mapToObj(n -> row(n / perRank, "row-" + (100_000 + n)))
                .toList();
    }

    private static Change put(long rank, String id) {
        return put(NOTES, row(rank, id));
    }

    private static Change put(Table<String, Note> table, Row<Note> row) {
        return table.put(row.key().id(), row.key().rank(), row.value());
    }

    private static Change[] puts(List<Row<Note>> rows) {
        return rows.stream().map(row -> put(NOTES, row)).toArray(Change[]::new);
    }

    private static Change post(ReplyKey replyKey, String text, Duration lifetime) {
        return new Change.Post(replyKey, saying(text), lifetime);
    }

    private static List<Long> ranks(List<? extends Row<?>> rows) {
        return rows.stream().map(row -> row.key().rank()).toList();
    }

    private static <T> List<T> reversed(List<T> list) {
        List<T> reversed = new ArrayList<>(list);
        Collections.reverse(reversed);
        return reversed;
    }
}
