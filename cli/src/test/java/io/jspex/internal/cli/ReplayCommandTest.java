package io.jspex.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.code.BlockProfile;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.trace.TraceRecorder;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayCommandTest {
  private static final String CACHE = "-l1-usize 1K -l1-ubsize 16 ";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  @BeforeEach
  void writeTraces() throws IOException {
    Files.writeString(folder.resolve("good"), "2 0\n2 4\n1 400\n2 8\n");
    Files.writeString(folder.resolve("data"), "0 0\n");
    Files.writeString(folder.resolve("bad"), "2 0\n2 z\n");
    Files.writeString(folder.resolve("words.din"), "hello\n");
  }

  @Test
  void writesTheResultAndTheSummary() {
    assertThat(replay("good", "--dinero", CACHE)).isZero();

    assertThat(err.toString()).contains("dinero, 1 core", "l1u 75.0%");
    assertThat(folder.resolve("out/result.json"))
        .content()
        .containsPattern("\"l1u.bytes_to\" ?: ?16\\b");
  }

  @Test
  void notesWhatTheMachineLacks() {
    Symbols symbols = new Symbols();
    ObservedMachine live = new ObservedMachine(Settings.load("desktop", Map.of()), symbols);
    try (TraceRecorder recorder = TraceRecorder.open(folder.resolve("own"), symbols, live)) {
      recorder.switchTo(4);
      recorder.instructions(0, 1, Symbols.NONE);
    }

    assertThat(replay("own", "--cores", "2", "--set", "l1=data")).isZero();

    assertThat(err.toString()).contains("5 cores and the machine 2", "has instruction fetches");
  }

  @Test
  void findsTheStatisticsBesideATaggedTrace() {
    Settings spex = Settings.load("spex", Map.of("trace.records", "memory"));
    Symbols symbols = new Symbols();
    ObservedMachine live = new ObservedMachine(spex, symbols);
    WrongPath path = new WrongPath();
    path.addInstructions(0, 1);
    path.addRead(64, 4, 0, 1);
    try (TraceRecorder recorder = TraceRecorder.open(folder.resolve("t.sptr"), symbols, live)) {
      recorder.access(AccessKind.READ, 0, 4, Symbols.NONE, Symbols.NONE, Symbols.NONE);
      recorder.wrongPath(path);
    }

    assertRefused(
        replay("t.sptr", "--machine", "spex", "--set", "branch.predictor=gshare"), "= two-level");
    assertThat(replay("t.sptr", "--machine", "spex")).isZero();

    assertThat(err.toString()).contains("hold no sizes");
    assertThat(folder.resolve("out/result.json"))
        .content()
        .containsPattern("\"wrongpath.accesses\" ?: ?1\\b");
  }

  @Test
  void printsABlockProfile() throws IOException {
    List<String> opcodes = List.of("iload", "iload", "iadd", "ireturn");
    new BlockProfile(List.of(new BlockProfile.Block(0, "f", opcodes, 1000))).write(folder, "p");

    assertThat(replay("p.cnt")).isZero();

    assertThat(out.toString())
        .containsPattern("blocks.executed +1,000")
        .containsPattern("iload +2,000 +50.0%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bad                                  | bad:2: expected a hexadecimal address
          words.din                            | words.din:1: expected a din label
          absent                               | no such file
          .                                    | it is a folder
          good --format xdin                   | good:1: expected an xdin letter
          good --format jspex                  | not the start of a jspex trace
          good --format pixie                  | --format takes din
          good --machine swarm                 | needs speculation = none
          good --set trace.file=x              | replay records no trace
          good --machine spex                  | good: wrongpath.depth = 25 needs recorded wrong
          good --machine wrong-path-prefetch   | good: fetch.prefetch = wrong-path needs branch
          good --format idtrace                | good: byte 0: the tag 50
          absent.blk                           | absent.blk: no such file
          data --set fetch.front_end=timed     | times instructions, and the trace has none
          data --set observe.limit=5           | observe.limit counts instructions
          data --set l1d.prefetcher=stride     | stride follows instructions
          """)
  void aWrongCallGetsOneMessageAndNoResult(String words, String message) {
    assertRefused(replay(words.split(" ")), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -l1-usbsize 4            | -l1-usbsize is not supported
          -l2-isize 8k             | -l2-isize is not supported
          -l4-usize 8k             | -l4-usize is not supported
          -l1-urepl r              | -l1-urepl r is not supported
          -l1-ufetch l             | -l1-ufetch l is not supported
          -l1-uwalloc f            | -l1-uwalloc f is not supported
          -l1-upfabort 5           | -l1-upfabort is not supported
          -informat p              | -informat p is not supported
          -on-trigger 40           | -on-trigger is not supported
          -informat D              | good:1: expected an xdin letter
          -l1-uassoc               | -l1-uassoc needs a value
          -l1-uassoc 0             | -l1-uassoc cannot be 0
          -l1-uassoc two           | takes a whole number
          -l1-usize 99999999999g   | is too large
          -l1-usize 8g             | the most is
          -l1-ubsize 24            | must be a power of two
          -l2-usize 8k             | -l2-ubsize is missing
          -l3-usize 8k             | -l2-usize is missing
          -l1-dsize 8k             | cannot be combined
          -skipcount 4             | ends before -skipcount
          """)
  void dineroFlagsAreRefusedByName(String flags, String message) {
    assertRefused(replay("good", "--dinero", CACHE + flags), message);
  }

  private void assertRefused(int status, String message) {
    assertThat(err.toString()).startsWith("jspex: ").contains(message).hasLineCount(1);
    assertThat(status).isEqualTo(2);
    assertThat(folder.resolve("out/result.json")).doesNotExist();
  }

  private int replay(String... words) {
    List<String> args = new ArrayList<>(List.of(words));
    args.set(0, folder.resolve(words[0]).toString());
    args.addAll(0, List.of("replay", "--out", folder.resolve("out").toString()));
    Launcher unused = new Launcher(null, Map.of(), command -> 0);
    return Main.commandLine(unused)
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(args.toArray(new String[0]));
  }
}
