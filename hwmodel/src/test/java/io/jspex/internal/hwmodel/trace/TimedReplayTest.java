package io.jspex.internal.hwmodel.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The timed instruction cache, and the block profile, on traces. */
class TimedReplayTest {
  private static final Path TRACES = Path.of("../../shared/data/traces");

  @TempDir Path folder;

  private static Settings timed(String assignments) {
    return TestMachines.preset("wrong-path-prefetch", "l1i.size=2K " + assignments);
  }

  private static RunResult replay(Path file, Settings settings) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Trace trace = Trace.open("t", file, in, null, null);
      return TestMachines.resultOf(
          Replay.run(trace, settings, RecordCounts.ALL, now -> {}).observation());
    }
  }

  private RunResult record(String name, Settings settings) {
    Symbols symbols = new Symbols();
    ObservedMachine machine = new ObservedMachine(settings, symbols);
    try (TraceRecorder recorder = TraceRecorder.open(folder.resolve(name), symbols, machine)) {
      Recordings.PROGRAM.sendTo(recorder, 0);
    }
    return TestMachines.resultOf(machine.finish());
  }

  @ParameterizedTest
  @CsvSource({
    "t.jspex, fetch.gap_model=true profile.blocks=true",
    "t.jspex, fetch.prefetch=wpo-2",
    "t.jspex, fetch.prefetch_instruction=issued",
    "t.din, fetch.prefetch=hybrid",
    "t.trc, fetch.prefetch=target-table"
  })
  void aReplayGivesTheLiveFigures(String name, String assignments) throws IOException {
    Map<String, Number> live = new TreeMap<>(record(name, timed(assignments)).stats());
    boolean own = name.endsWith("jspex");
    live.keySet().removeIf(key -> !own && key.matches("branches.*|alloc.*|.*after.(branch|jump)"));

    Map<String, Number> replayed = replay(folder.resolve(name), timed(assignments)).stats();

    assertThat(replayed).containsAllEntriesOf(live);
    assertThat(replayed.containsKey("fetch.misses_after.branch")).isEqualTo(own);
  }

  @ParameterizedTest
  @CsvSource({
    "t.din, seed=1, seed=1, 'wrong-path needs branch targets, which a trace in the din format'",
    "t.trc, seed=1, fetch.prefetch=wpo-1, wpo-1 needs branch targets",
    "t.din, seed=1, fetch.prefetch=none fetch.gap_model=true, needs basic blocks",
    "t.din, seed=1, fetch.prefetch=none profile.blocks=true, needs opcodes",
    "t.trc, trace.records=cache-line, fetch.prefetch=none, a cache-line trace leaves them out"
  })
  void aTraceThatLacksSomethingIsRefused(
      String name, String recorded, String replayed, String reason) {
    record(name, timed(recorded));

    assertThatThrownBy(() -> replay(folder.resolve(name), timed(replayed)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void codeThatIsNotDescribedIsRefused() {
    Path file = folder.resolve("t");
    try (TraceRecorder recorder =
        TraceRecorder.open(file, timed(""), new Symbols(), Calls.into(new ArrayList<>()))) {
      recorder.instructions(0, 1, 0);
      recorder.branch(0, 0, true, 0, 0);
    }

    assertThatThrownBy(() -> replay(file, timed("")))
        .hasMessageContaining("does not describe all the code");
  }

  /** The plain cache is the one that agrees with Dinero IV. */
  @ParameterizedTest
  @CsvSource({"cc1.din.gz, 1", "cc1.din.gz, 4", "gzip.lackey.gz, 2"})
  void withoutPrefetchingItMissesAsThePlainCacheDoes(String name, int ways) throws IOException {
    assumeTrue(Files.isDirectory(TRACES));
    Path file = TRACES.resolve(name);
    String cache = "l1i.ways=" + ways;
    Map<String, Number> plain =
        new TreeMap<>(replay(file, timed(cache + " fetch.front_end=plain")).stats());
    plain.keySet().removeIf(counter -> !counter.startsWith("l1"));

    assertThat(replay(file, timed(cache + " fetch.prefetch=none")).stats())
        .containsAllEntriesOf(plain);
    assertThat(replay(file, timed(cache + " fetch.prefetch=hybrid")).stats())
        .containsEntry("fetch.misses_without_prefetch", plain.get("l1i.misses.instr"));
  }
}
