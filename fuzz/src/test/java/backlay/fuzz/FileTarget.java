package backlay.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import backlay.api.input.EventForm;
import backlay.api.input.JsonBody;
import backlay.engine.event.Report;
import backlay.feeds.FeedBatch;
import backlay.feeds.ReportJson;
import backlay.feeds.UnreadableException;
import backlay.feeds.file.FileOptions;
import backlay.feeds.file.GameFile;
import backlay.protocol.store.Gzip;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file or a feed's answer is refused in one short line, or gives reports that the API reads back unchanged. */
final class FileTarget implements Target {
    private static final String ESPN = """
            {"leagues":[{"slug":"%s"}],"events":[{"id":"401","name":"Gulls at Otters","date":"2031-03-02T19:30Z",
             "status":{"type":{"name":"STATUS_%s"}},"competitions":[{"timeValid":true,"competitors":[
              {"homeAway":"home","score":"1","team":{"id":"1","abbreviation":"OT","displayName":"Otters"}},
              {"homeAway":"away","score":"0","team":{"id":"2","abbreviation":"GU","displayName":"Gulls"}}],
              "odds":[{"details":"OT -3.5","spread":-3.5,"overUnder":41.5}],
              "details":[{"scoringPlay":true,"shootout":false,"team":{"id":"1"},"clock":{"displayValue":"90'+2'"}}]}]}]}
            """;

    private static final List<String> FEEDS = List.of(
            ESPN.formatted("nfl", "SCHEDULED"),
            ESPN.formatted("nhl", "FINAL"),
            ESPN.formatted("eng.1", "FINAL_AET"),
            """
            [{"id":"a1","sport_key":"basketball_nba","commence_time":"2031-03-02T19:30:00Z","home_team":"Otters",
              "away_team":"Gulls","completed":true,"scores":[{"name":"Gulls","score":"1"},{"name":"Otters","score":"3"}]},
             {"id":"a2","sport_key":"soccer_epl","commence_time":1930246200,"home_team":"Ash","away_team":"Oak"}]
            """);

    private static final List<String> SHEETS = List.of(
            "game_type,week,gameday,gametime,away_team,away_score,home_team,home_score,spread_line,total_line\n"
                    + "REG,9,2031-11-09,13:00,GB,9,CHI,6,3,40.5",
            "Week,Day,Date,Time,Winner/tie,,Loser/tie,,PtsW,PtsL\n17,Sun,2032-01-04,8:20PM,Otters,@,Gulls,boxscore,9,6",
            "Date,Start (ET),Visitor/Neutral,PTS,Home/Neutral,PTS,Notes\nSun Mar 2 2031,7:30p,Utah Jazz,99,Miami Heat,101,",
            "Date,Visitor,G,Home,G,,Notes\n2031-03-02,Boston Bruins,3,Dallas Stars,2,SO,",
            "Gm#,Date,,Tm,,Opp,W/L,R,RA,W-L\n8,Tuesday Apr 8 (1),boxscore,TEX,@,SEA,W,4,1,5-3",
            "Div,Date,Time,HomeTeam,AwayTeam,FTHG,FTAG,FTR\r\nE0,07/04/32,20:00,Leeds,Hull,2,2,D\r\n",
            "Match Number,Round Number,Date,Location,Home Team,Away Team,Result\n9,4,23/09/2031 15:00,Park,Leeds,Hull,0 - 2",
            "Country,League,Date,Time,Home,Away,HG,AG,Res\nUSA,MLS,13/04/2031,17:00,Ash,Oak,2,1,H\nPeru,Liga 1,13/04/2031,,TBD,Elm,,,",
            "league,home,away,startsAt,status,venue\nPUB,Ash,Oak,2031-03-09T14:00Z,fog,Park\nPUB,Oak,Ash,2031-03-09T18:00Z",
            "A title\nleague;home;away;startsAt\nPUB;\"Élans\";Oak;2031-03-02 14:00",
            "league,home,away,startsAt,homeScore,awayScore,id,status\nPUB,Ash,Oak,2031-03-09T14:00+01:00,1,0,g1,live");

    private static final List<FileOptions> OPTIONS = List.of(
            new FileOptions(null, "games.csv", null, UTF_8),
            new FileOptions("PUB", "2031.csv", ZoneId.of("Europe/London"), UTF_8));

    /** Changes the values in a feed's answer. */
    static Target edits() {
        List<JsonNode> feeds = FEEDS.stream().map(Edits::tree).toList();
        return new Target() {
            @Override
            public List<byte[]> seeds() {
                return IntStream.range(0, feeds.size())
                        .mapToObj(Edits::choosing)
                        .toList();
            }

            @Override
            public boolean check(byte[] input) throws IOException {
                Edits edits = new Edits(input);
                return new FileTarget()
                        .check(edits.applyTo(edits.choose(feeds)).toString().getBytes(UTF_8));
            }
        };
    }

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        Stream.concat(FEEDS.stream(), SHEETS.stream()).forEach(text -> seeds.add(text.getBytes(UTF_8)));
        seeds.add(SHEETS.get(0).getBytes(UTF_16));
        seeds.add(Gzip.pack(seeds.get(0)));
        return seeds;
    }

    @Override
    public boolean check(byte[] input) throws IOException {
        boolean read = false;
        for (FileOptions options : OPTIONS) {
            try {
                FeedBatch batch =
                        GameFile.read(new ByteArrayInputStream(input), options).batch();
                batch.remarks().forEach(FileTarget::checkMessage);
                batch.badGames().forEach(game -> checkMessage(game.toString()));
                batch.reports().forEach(report -> checkReport(batch.source(), report));
                assertThat(batch.reports().stream().map(Report::id)).doesNotHaveDuplicates();
                read |= !batch.reports().isEmpty();
            } catch (UnreadableException refusal) {
                checkMessage(refusal.reason());
            }
        }
        return read;
    }

    private static void checkReport(String source, Report report) {
        byte[] body = ReportJson.body(source, List.of(report), null).getBytes(UTF_8);
        assertThat(JsonBody.read(body, List.of("source", "reports"))
                        .required("reports")
                        .list(1, EventForm::report))
                .containsExactly(report);
    }

    /** It goes to a terminal or a log. */
    private static void checkMessage(String message) {
        assertThat(message)
                .hasSizeBetween(10, 1_200)
                .matches(text -> text.chars().noneMatch(Character::isISOControl));
    }
}
