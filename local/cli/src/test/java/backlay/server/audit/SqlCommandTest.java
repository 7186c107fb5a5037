package backlay.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import backlay.audit.AuditSchema;
import backlay.audit.AuditStream;
import backlay.engine.command.Command;
import backlay.engine.event.EventStatus;
import backlay.engine.odds.Odds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlCommandTest {
    private final Story story = new Story("ann", "bob");

    @TempDir
    Path folder;

    private Analyst analyst;

    @BeforeEach
    void tradeAndSettle() throws IOException {
        story.trade("ann", "bob", story.game("derby", "NFL"), "home", 10_000, new Odds(3, 2));
        story.score("derby", EventStatus.FINAL, 1, 0);
        story.operator(new Command.Adjust("bob", -1, "=1+1", "red\u001b[31m\nline", null));
        analyst = story.audit(folder.resolve("it's [a] type=*"));
    }

    @Test
    void jsonKeepsEveryDigitAndType() {
        String query = """
                SELECT 123456789012345678.90 AS big, CAST(0 AS decimal(12,9)) AS zero, amount, logged_at, day,
                  [1, 2] AS list, NULL AS nothing, true AS yes, 'nan'::double AS nan
                FROM transfers WHERE kind = 'ADJUSTMENT';""";

        assertThat(analyst.output(query, "json")).isEqualTo("""
                [
                {"big":123456789012345678.90,"zero":0.000000000,"amount":-0.01,"logged_at":"2030-01-05T12:00:00.000Z",\
                "day":"2030-01-05","list":[1,2],"nothing":null,"yes":true,"nan":"NaN"}
                ]
                """);
    }

    @Test
    void csvKeepsTextFromBecomingAFormulaAndLeavesNumbersAlone() {
        String query = """
                SELECT reference AS "@who", amount, '-3.5' AS a, '-3+5' AS b, ' +x' AS c, 'x=y' AS d
                FROM transfers WHERE kind = 'ADJUSTMENT'""";

        assertThat(analyst.output(query, "csv")).isEqualTo("'@who,amount,a,b,c,d\n'=1+1,-0.01,-3.5,'-3+5,' +x,x=y\n");
    }

    @Test
    void theTableIsAlignedAndSpellsOutControlCharacters() {
        assertThat(analyst.output("SELECT amount, reason FROM transfers WHERE account = 'bob' ORDER BY 1", "table"))
                .isEqualTo("""
                         amount  reason
                        -------  -----------------------
                          -0.01  red\\u001b[31m\\u000aline
                        1000.00
                        (2 rows)
                        """);
    }

    @Test
    void aLongTableHasOneHeadingAndEveryRow() {
        assertThat(analyst.output("SELECT * FROM range(2500)", "table").lines())
                .hasSize(2_503)
                .endsWith(" 2499", "(2500 rows)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SELECT * FROM fill            | Table with name fill does not exist
            SELEC 1                       | SELEC
            pnl-by-acount                 | choose from volume-by-league-day, pnl-by-account
            SELECT 1; SELECT 2            | give one SELECT
            SELECT account::int FROM fills| Could not convert
            """)
    void aBadQueryIsOneLineAndNoRows(String query, String reason) {
        Analyst.Run run = analyst.run(query, "json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(reason).hasLineCount(1).doesNotContain("query(");
    }

    @Test
    void aFailureAfterManyRowsPrintsNoneOfThem() {
        Analyst.Run run = analyst.run("SELECT if(range < 300000, range, error('too far')) FROM range(400000)", "csv");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("too far");
    }

    @Test
    void aQueryCanNeitherWriteAFileNorReadOneOutsideTheAudit() throws IOException {
        Path file = new AuditFolder(analyst.data()).files(AuditStream.COMMANDS).get(0);
        byte[] before = Files.readAllBytes(file);
        Path other = Files.writeString(analyst.data().resolve("notes.txt"), "private");

        assertThat(analyst.run("COPY (SELECT 1) TO " + Duck.literal(file.toString()), "csv")
                        .err())
                .contains("give one SELECT");
        assertThat(analyst.run("FROM read_text(%s)".formatted(Duck.fileList(List.of(other))), "csv")
                        .err())
                .contains("Permission");
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void aFolderWithNoAuditIsNamedAndNotMade() {
        Path mistyped = folder.resolve("mistyped");

        assertThat(new Analyst(mistyped).run("SELECT 1", "csv").err()).contains("there is no audit in " + mistyped);
        assertThat(mistyped).doesNotExist();
    }

    @Test
    void theAnalystsPageHasEveryColumnAndItsExamplesGiveRows() throws IOException {
        String page = Files.readString(Path.of("../../docs/audit.md"));

        for (AuditSchema.View view : AuditSchema.views()) {
            view.columns().forEach(column -> assertThat(page).contains("`" + column.name() + "`"));
        }
        AuditSchema.savedQueries().forEach(query -> assertThat(page).contains("`" + query.name() + "`"));
        assertThat(Pattern.compile("(?s)```sql\n(.*?)```")
                        .matcher(page)
                        .results()
                        .map(block -> block.group(1)))
                .isNotEmpty()
                .allSatisfy(example -> assertThat(analyst.rows(example)).isNotEmpty());
    }
}
