package io.jspex.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.cli.sweep.store.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shell commands stand in for simulations here, which keeps a point to a few milliseconds. */
class SweepCommandTest {
  /** Defines {@code result CORES CYCLES}. */
  private static final String PRELUDE =
      """
      result() {
        printf '{"format": 1, "answer": {}, "skipped": [], "stats": {"cycles": %s},
          "machine": {"cores": %s, "seed": %s}}' "$2" "$1" "{seed}" >"$JSPEX_OUT/result.json"
      }
      """;

  @TempDir Path home;

  private Path out;

  @BeforeEach
  void install() throws IOException {
    Console.install(home, "first");
    out = home.resolve("out");
  }

  @Test
  void speedupsCompareEachSeedWithItsOwnBaseline() throws IOException {
    Console run =
        shell("--seeds 1,2 --cores 4,1", "result {cores} $((1200 / {cores} + 300 * ({seed} - 1)))");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(columns(8))
        .containsExactly(
            "point,cores,seed,status,detail,speedup,baseline,cycles",
            "1,4,1,ok,,4,3,300",
            "2,4,2,ok,,2.5,4,600",
            "3,1,1,ok,,1,3,1200",
            "4,1,2,ok,,1,4,1500");
    assertThat(out.resolve("speedup.csv")).content().contains("\n4,2,2,3.25,2.5,4\n");
    assertThat(out.resolve("speedup.svg")).content().contains("cores=4: 3.250 (2.500 to 4.000)");
  }

  @Test
  void aChosenBaselineReplacesTheDefault() throws IOException {
    shell("--seeds 1 --cores 1,2 --vary {n}=8,4 --baseline n=8", "result {cores} {n}{cores}0");

    assertThat(columns(8)).contains("2,1,4,1,ok,,1.97561,1", "4,2,4,1,ok,,1.95238,3");
  }

  @Test
  void pointsThatFailOrHangKeepNoFiguresAndStopNoOthers() throws IOException {
    Path pid = home.resolve("pid");
    Console run =
        shell(
            "--seeds 1 --cores 1..4 --timeout 1 --jobs 4",
            """
            result {cores} 100
            case {cores} in
              2) echo 'jspex: bad, "very"' >&2; echo more >&2; exit 3 ;;
              3) sleep 60 & echo $! >%s; wait ;;
              4) result 8 100 ;;
            esac"""
                .formatted(pid));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("1 ok, 2 failed, 1 timeout");
    assertThat(out.resolve("sweep.csv"))
        .content()
        .contains(
            "\n1,1,1,ok,,1,1,100,",
            "\n2,2,1,failed,\"exit status 3: bad, \"\"very\"\"\",,1,,",
            "\n3,3,1,timeout,stopped after 1 s,,1,,",
            "\n4,4,1,failed,\"it ran with cores = 8, not 4\",,1,,");
    assertThat(out.resolve("speedup.svg")).content().contains("left out: 3");
    long sleeper = Long.parseLong(Files.readString(pid).strip());
    assertThat(ProcessHandle.of(sleeper).flatMap(process -> process.info().command())).isEmpty();
  }

  @Test
  void resumingRepeatsKilledPointsAndFailedOnesOnlyOnRequest() throws IOException {
    Path log = home.resolve("log");
    Path mended = home.resolve("mended");
    String script =
        "echo {n} >>%s; [ -e %s ] || case {n} in b) exit 1 ;; c) kill -9 $$ ;; esac"
            .formatted(log, mended);
    assertThat(shell("--vary {n}=a,b,c --jobs 1", script).err()).contains("1 failed, 1 killed");
    Files.createFile(mended);

    assertThat(sweep().status()).isEqualTo(1);
    assertThat(sweep("--retry-failed").status()).isZero();

    assertThat(Files.readAllLines(log)).containsExactly("a", "b", "c", "c", "b");
  }

  @Test
  void usersTextStaysText() throws Exception {
    String values = "=1+1,-1,@a\\,b,<script>&\"$(exit 9)'";
    String script = PRELUDE + "printf %s \"$0\"; result 8 5";

    sweep(
        "exec",
        "--seeds=1",
        "--vary",
        "{n}=" + values,
        "--vary",
        "{m}=<b>,x",
        "--",
        "sh",
        "-c",
        script,
        "{n}",
        "{m}");

    assertThat(out.resolve("points/0008/stdout.txt")).hasContent("<script>&\"$(exit 9)'");
    assertThat(out.resolve("sweep.csv"))
        .content()
        .contains("\n1,'=1+1,", "\n3,-1,", "\n5,\"'@a,b\",", "\n7,\"<script>&\"\"$(exit 9)'\",");
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("speedup.svg").toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("n=<script>&\"$(exit 9)'");
  }

  @Test
  void refusesTheFolderOfAnotherSweep() {
    shell("--cores 1,2", "true");

    assertRefused(shell("--cores 1,2,4", "true"), "a different sweep: it has 2 points, not 3");
    assertRefused(shell("--cores 1,4", "true"), "point 2 is (cores=2), not (cores=4)");
    assertRefused(shell("--cores 1,2 --set l1d.ways=4", "true"), "l1d.ways=4");
  }

  @Test
  void refusesToMixVersionsOfAnInputAMachineOrJspex() throws IOException {
    Path input = Files.writeString(home.resolve("input"), "one");
    Path machine = Files.writeString(home.resolve("machine.conf"), "cores = 2");
    String[] words = {"exec", "--machine", machine.toString(), "--", "cat", input.toString()};
    assertThat(sweep(words).status()).isZero();
    assertThat(sweep(words).status()).isZero();

    Files.writeString(input, "two");
    assertRefused(sweep(words), "the file " + input + " changed");
    Files.writeString(machine, "cores = 4");
    assertRefused(sweep(words), "the machine's settings and");
    Console.install(home, "second");
    assertRefused(sweep(words), "the build of jspex and");
    assertThat(sweep().status()).as("only reading it").isZero();
  }

  /** Never regenerate these files: they stand for what users have stored. */
  @Test
  void finishesASweepStoredInFormat1() throws Exception {
    Path stored = Path.of(getClass().getResource("sweep-format-1").toURI());
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve(stored.relativize(file).toString()));
      }
    }

    assertRefused(sweep(), "--ignore-changes");
    Console resumed = sweep("--ignore-changes");

    assertThat(resumed.err()).contains("different builds");
    assertThat(columns(7))
        .containsExactly(
            "point,cores,status,detail,speedup,baseline,cycles",
            "1,1,ok,,1,1,900",
            "2,2,ok,,1.5,1,600",
            "3,4,ok,it wrote no result.json,,1,");
  }

  @ParameterizedTest
  @CsvSource({"sweep.json", "points/0001/outcome.json", "points/0001/result.json"})
  void refusesNewerAndDamagedFilesByName(String name) throws IOException {
    shell("--seeds 1", "result 8 1");
    Path file = out.resolve(name);
    String text = Files.readString(file);

    Files.writeString(file, text.replaceFirst("\"format\" ?: 1", "\"format\": 2"));
    assertRefused(sweep(), file + " has format 2");
    Files.writeString(file, text.substring(0, text.length() / 2));
    assertRefused(sweep(), file + " is damaged");
  }

  @Test
  void pointsShareAPassOverATraceAndGetWhatReplayGives() throws IOException {
    String reads =
        new Random(1)
            .ints(5000, 0, 1 << 16)
            .mapToObj(address -> "0 " + Integer.toHexString(address) + "\n")
            .collect(Collectors.joining());
    String trace = Files.writeString(home.resolve("reads.din"), reads).toString();

    Console run =
        sweep("replay", trace, "--vary", "l1d.size=4K,16K", "--vary", "l1d.prefetcher=none,stride");

    assertThat(run.err()).contains("2 ok, 2 failed", "stride follows instructions");
    assertThat(out.resolve("points/0003/result.json")).content().contains("\"points_in_pass\" : 4");
    Path alone = home.resolve("alone");
    Console.call(home, List.of("replay", trace, "--set=l1d.size=16K", "--out=" + alone));
    assertThat(Figures.read(out.resolve("points/0003")).stats())
        .isEqualTo(Figures.read(alone).stats())
        .isNotEqualTo(Figures.read(out.resolve("points/0001")).stats());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --cores 1,2                                   | name something to run
          --timeout 5                                   | holds no sweep to resume
          sssp --cores 1                                | expected example, replay, run or exec
          example nothing                               | unknown example
          run -cp app.jar Main --cores 4                | go after --
          exec --cores 1,2,0 -- true                    | at cores=0: cores cannot be
          exec --vary gvt.period=50,800 -- true         | has no effect on the machine
          exec --vary l1d.szie=1K -- true               | the nearest is l1d.size
          exec --cores 1,,2 -- true                     | is empty
          exec --seeds 1..3,2 -- true                   | the value '2' twice
          exec --cores 1,2 --set cores=4 -- true        | cores is given twice
          exec --vary {n}=1,2 -- true                   | nothing would vary
          exec --vary {status}=1 -- echo {status}       | its own use for the name
          exec --vary --size=1,2 -- true                | vary {size} instead
          exec --seeds 1..999 --cores 1..64 -- true     | more than 20000 points
          exec --set trace.file=t -- true               | overwrite each other
          exec --cores 1,2 --baseline cores=3 -- true   | cores is never '3'
          exec --cores 1,2 --plot-x seed -- true        | --plot-x takes an axis
          exec --jobs 0 -- true                         | at least 1
          exec --timeout soon -- true                   | --timeout takes
          exec --executor pbs -- true                   | local or slurm
          exec --sbatch=--time=1 -- true                | needs --executor slurm
          replay absent.din                             | no such file
          replay - --cores 1                            | a sweep needs a file
          replay a.din --dinero=x --machine desktop     | cannot go with --machine
          """)
  void aWrongCallRunsNothing(String words, String message) {
    assertRefused(sweep(words.split(" ")), message);
    assertThat(out).doesNotExist();
  }

  @Test
  void aFolderThatCannotBeWrittenFailsFirst() throws IOException {
    Files.createFile(out);

    assertRefused(shell("--cores 1", "touch " + home.resolve("ran")), "cannot write results");
    assertThat(home.resolve("ran")).doesNotExist();
  }

  private static void assertRefused(Console run, String message) {
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.status()).isEqualTo(2);
  }

  private List<String> columns(int count) throws IOException {
    return Files.readAllLines(out.resolve("sweep.csv")).stream()
        .map(line -> String.join(",", List.of(line.split(",", -1)).subList(0, count)))
        .toList();
  }

  private Console shell(String options, String script) {
    List<String> words = new ArrayList<>(List.of(("exec " + options).split(" ")));
    words.addAll(List.of("--", "sh", "-c", PRELUDE + script));
    return sweep(words.toArray(String[]::new));
  }

  private Console sweep(String... words) {
    List<String> all = new ArrayList<>(List.of("sweep", "--out", out.toString()));
    all.addAll(List.of(words));
    return Console.call(home, all);
  }
}
