package backlay.core.view;

import static backlay.core.view.TestReplies.key;
import static backlay.core.view.TestReplies.saying;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import backlay.engine.command.Answer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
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

    private static final Table<Note> NOTES = new Table<>(0, "notes", Note.class);
    private static final Table<Note> OTHERS = new Table<>(0, "notes:other", Note.class);
    private static final Table<Note> AWAY = new Table<>(1, "notes", Note.class);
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
        private static final ReplayBuffer BUFFER = new ReplayBuffer(0, "news");
        private static final int LINE_BYTES = 500;

        @Test
        void theNewestLinesAreKeptAndReadByNumber() {
            commit(append(7, 9));
            commit(append(10, 10), append(11, 12));

            assertThat(after(0, 10)).containsExactly(line(9), line(10), line(11), line(12));
            assertThat(after(9, 2)).containsExactly(line(10), line(11));
            assertThat(after(11, 2)).containsExactly(line(12));
            assertThat(after(12, 2)).isEmpty();
            assertThat(after(Long.MAX_VALUE, 2)).isEmpty();
            assertThat(after(9, 0)).isEmpty();
        }

        @Test
        void oneAppendMayHaveMoreLinesThanAreKept() {
            commit(append(1, 2), append(3, 3_000));

            assertThat(after(0, 10)).containsExactly(line(2_997), line(2_998), line(2_999), line(3_000));
        }

        @Test
        void aDiscardOrARebuildLeavesNoLines() {
            commit(append(1, 3), new Change.Discard(BUFFER));
            assertThat(after(0, 10)).isEmpty();

            commit(append(8, 8));
            assertThat(after(0, 10)).containsExactly(line(8));

            rebuild(0, offset(9));
            assertThat(after(0, 10)).isEmpty();
        }

        @Test
        void aBusyBufferPaysForItsOwnTraffic() {
            long budget = 11 * ReplayBuffer.OVERHEAD_BYTES + 100 * LINE_BYTES;
            IntStream.range(0, 10).forEach(quiet -> commit(lines("quiet" + quiet, 5, 5, 0)));

            for (int last = 30; last <= 900; last += 30) {
                commit(lines("busy", last, 30, 1), new Change.Trim(0, budget, 1));
                assertThat(numbers("busy")).hasSizeBetween(30, 50).endsWith((long) last);
            }

            IntStream.range(0, 10)
                    .forEach(quiet -> assertThat(numbers("quiet" + quiet)).containsExactly(1L, 2L, 3L, 4L, 5L));
        }

        @Test
        void aBufferWeighsItsLinesAndTheOverheadsAndNothingThatHasGone() {
            commit(append(1, 9), append(10, 11), new Change.Discard(BUFFER), lines("a", 4, 4, 0));
            long weight = ReplayBuffer.OVERHEAD_BYTES + 4 * LINE_BYTES;

            commit(new Change.Trim(0, weight, 0));
            assertThat(numbers("a")).containsExactly(1L, 2L, 3L, 4L);

            commit(new Change.Trim(0, weight - 1, 0));
            assertThat(numbers("a")).containsExactly(2L, 3L, 4L);

            commit(new Change.Trim(0, ReplayBuffer.OVERHEAD_BYTES, 0));
            assertThat(numbers("a")).isEmpty();

            commit(lines("a", 8, 4, 0), new Change.Trim(0, weight, 0));
            assertThat(numbers("a")).containsExactly(5L, 6L, 7L, 8L);
        }

        @Test
        void idleBuffersGoFirstButOnlyWhenTheRoomIsNeeded() {
            long later = ReplayBuffer.RECENT.toMillis() + 1;
            commit(lines("woken", 1, 1, 0), lines("oldest", 1, 1, 0), lines("older", 1, 1, 1));
            commit(lines("woken", 2, 1, later), lines("large", 20, 20, later));

            commit(new Change.Trim(0, 3 * ReplayBuffer.OVERHEAD_BYTES + 23 * LINE_BYTES, later));

            assertThat(Stream.of("oldest", "older", "woken", "large")
                            .map(name -> numbers(name).size()))
                    .containsExactly(0, 1, 2, 20);
        }

        private List<Long> numbers(String buffer) {
            Query<String> lines = new Query.Lines(new ReplayBuffer(0, buffer), 0, 1_000);
            return ranks(views.read(List.of(lines)).rows(lines));
        }

        private static Change lines(String buffer, int last, int count, long at) {
            byte[] line =
                    "x".repeat(LINE_BYTES - ReplayBuffer.LINE_OVERHEAD_BYTES).getBytes(StandardCharsets.UTF_8);
            return new Change.Append(new ReplayBuffer(0, buffer), last, Collections.nCopies(count, line), 1_000, at);
        }

        private List<Row<String>> after(long number, int limit) {
            Query<String> lines = new Query.Lines(BUFFER, number, limit);
            return views.read(List.of(lines)).rows(lines);
        }

        private static Change append(int first, int last) {
            List<byte[]> lines = IntStream.rangeClosed(first, last)
                    .mapToObj(number -> line(number).value().getBytes(StandardCharsets.UTF_8))
                    .toList();
            return new Change.Append(BUFFER, last, lines, 4, 0);
        }

        private static Row<String> line(long number) {
            return Query.Lines.row(number, "Atlético " + number);
        }
    }

    @Nested
    class Indexes {
        private static final Table<Note> INDEXED = new Table<>(
                0, "indexed", Note.class, note -> List.of(note.text().split(",", -1)));

        @Test
        void aRowIsFoundUnderTheTermsAndAtTheRankThatItHasNow() {
            commit(note(1, "a", "red,東京 :\0"), note(2, "b", "red,big"), note(3, "c", "red,big"), note(4, "d", "big"));

            commit(note(5, "a", "red,東京 :\0"), note(2, "b", "blue,big"), new Change.Remove(INDEXED, "d"));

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
                                    ? new Change.Remove(INDEXED, id)
                                    : note(random.nextInt(300), id, terms);
                        })
                        .limit(2_000)
                        .toArray(Change[]::new));

                Row.Key after = round % 2 == 0 ? null : new Row.Key(random.nextInt(300), "row-2");
                List<Row<Note>> expected = rows(new Query.Range<>(INDEXED, after, descending, 3_000)).stream()
                        .filter(row -> row.value().text().equals("x0,y1"))
                        .limit(400)
                        .toList();
                assertThat(rows(new Query.Range<>(INDEXED, after, descending, 400, List.of("x0", "y1"))))
                        .isNotEmpty()
                        .isEqualTo(expected);
            }
        }

        @Test
        void twoCommonTermsThatNeverMeetCostNoMoreThanTheLimitAllows() {
            commit(IntStream.range(0, 1_000)
                    .mapToObj(n -> note(n, "row-" + n, n % 2 == 0 && n > 0 ? "even" : "odd"))
                    .toArray(Change[]::new));

            long step = 2 * (Query.Range.MAX_SKIPPED + 1);
            assertThat(ranks(rows(new Query.Range<>(INDEXED, null, false, 2, List.of("odd", "even")))))
                    .containsExactly(step, 2 * step);
        }

        private List<String> ids(String... terms) {
            return rows(new Query.Range<>(INDEXED, null, false, 10, List.of(terms))).stream()
                    .map(row -> row.key().id())
                    .toList();
        }

        private static Change note(long rank, String id, String terms) {
            return new Change.Put<>(INDEXED, new Row<>(new Row.Key(rank, id), new Note(terms)));
        }
    }

    @Nested
    class Rows {
        @Test
        void aRowIsFoundByItsIdInItsOwnTable() {
            Row<Note> row = new Row<>(new Row.Key(3, "a"), new Note("Atlético \"東京\" 🏈\n\0"));
            commit(new Change.Put<>(NOTES, row));

            assertThat(rows(new Query.Get<>(NOTES, "a"))).containsExactly(row);
            assertThat(rows(new Query.Get<>(NOTES, "A"))).isEmpty();
            assertThat(rows(new Query.Get<>(OTHERS, "a"))).isEmpty();
            assertThat(rows(new Query.Get<>(AWAY, "a"))).isEmpty();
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

            commit(put(3, "a"), new Change.Put<>(NOTES, reworded));

            assertThat(all(NOTES)).containsExactly(reworded, row(3, "a"));
            assertThat(rows(new Query.Get<>(NOTES, "a"))).containsExactly(row(3, "a"));
        }

        @Test
        void aRemoveTakesOutItsRowIfThereIsOne() {
            commit(put(1, "a"), put(1, "b"));

            commit(new Change.Remove(NOTES, "a"), new Change.Remove(NOTES, "c"), new Change.Remove(OTHERS, "b"));

            assertThat(all(NOTES)).containsExactly(row(1, "b"));
            assertThat(rows(new Query.Get<>(NOTES, "a"))).isEmpty();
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
            commit(put(1, "a"), new Change.Remove(NOTES, "a"), new Change.Remove(NOTES, "b"), put(5, "b"), put(2, "b"));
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
            assertThat(views.commit(1, offset(0), offset(1), List.of(new Change.Put<>(AWAY, row(1, "a")))))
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
            Query<Note> first = new Query.Get<>(OTHERS, "first");
            Query<Note> last = new Query.Get<>(OTHERS, "last");
            CompletableFuture<Void> writing = CompletableFuture.runAsync(
                    () -> IntStream.range(0, 5).forEach(round -> {
                        List<Change> changes = new ArrayList<>(List.of(puts(bulk)));
                        changes.add(0, new Change.Put<>(OTHERS, row(round, "first")));
                        changes.add(new Change.Put<>(OTHERS, row(round, "last")));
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
            commit(put(1, "old"), new Change.Put<>(OTHERS, row(1, "old")), post(REPLY_KEY, "kept", LONG));
            rebuild(1, offset(4), new Change.Put<>(AWAY, row(1, "away")));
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
            rebuild(
                    0,
                    offset(3),
                    put(1, "a"),
                    put(2, "b"),
                    new Change.Remove(NOTES, "a"),
                    post(REPLY_KEY, "again", LONG));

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
            return views.rebuild(
                    0, to, IntStream.range(0, changes.length).mapToObj(next).iterator());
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
                            .thenApply(answer ->
                                    rows(new Query.Get<>(NOTES, ((Answer.Refused) answer.orElseThrow()).detail()))))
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
        return views.rebuild(partition, to, List.of(changes).iterator());
    }

    private Reading reading(Table<?>... tables) {
        return views.read(
                Stream.of(tables).map(table -> new Query.Get<>(table, "any")).toList());
    }

    private List<Row<Note>> rows(Query<Note> query) {
        return views.read(List.of(query)).rows(query);
    }

    private List<Row<Note>> all(Table<Note> table) {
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
        return new ViewOffset(1, records, 3 * records, Long.MIN_VALUE + 1 + records);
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
        return new Change.Put<>(NOTES, row(rank, id));
    }

    private static Change[] puts(List<Row<Note>> rows) {
        return rows.stream().map(row -> new Change.Put<>(NOTES, row)).toArray(Change[]::new);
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
