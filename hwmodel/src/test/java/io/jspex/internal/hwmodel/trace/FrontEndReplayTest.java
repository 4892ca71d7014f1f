package io.jspex.internal.hwmodel.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The NRP cache and the watchers of fetch, on traces and on other machines. */
class FrontEndReplayTest {
  private static final Path TRACES = Path.of("../../shared/data/traces");
  private static final String WATCHERS =
      " ideal.analyse=true ideal.cache_size=256 superscalar.stream=program ";

  @TempDir Path folder;

  private static Settings nrp(String assignments) {
    return TestMachines.preset("non-referenced-prefetch-cache", "l1i.size=512 " + assignments);
  }

  private static Map<String, Number> replay(Path file, Settings settings) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Trace trace = Trace.open("t", file, in, null, null);
      return TestMachines.resultOf(
              Replay.run(trace, settings, RecordCounts.ALL, now -> {}).observation())
          .stats();
    }
  }

  private Map<String, Number> record(String name, Settings settings) {
    Symbols symbols = new Symbols();
    ObservedMachine machine = new ObservedMachine(settings, symbols);
    try (TraceRecorder recorder = TraceRecorder.open(folder.resolve(name), symbols, machine)) {
      Recordings.PROGRAM.sendTo(recorder, 0);
    }
    return new TreeMap<>(TestMachines.resultOf(machine.finish()).stats());
  }

  @ParameterizedTest
  @CsvSource({
    "t.jspex, superscalar.mispredictions=predictor superscalar.branches=all, .*",
    "t.din, nrp.lookahead=2, (nrp|ideal).*"
  })
  void aReplayGivesTheLiveFigures(String name, String assignments, String known)
      throws IOException {
    Settings settings = nrp("nrp.compare=true" + WATCHERS + assignments);
    Map<String, Number> live = record(name, settings);
    live.keySet().removeIf(key -> !key.matches(known));
    assertThat(live).containsKeys("nrp.nmad", "ideal.bound");
    assertThat(replay(folder.resolve(name), settings)).containsAllEntriesOf(live);
  }

  @ParameterizedTest
  @CsvSource({"desktop", "wrong-path-prefetch", "non-referenced-prefetch-cache"})
  void watchersChangeNothingInTheMachine(String preset) {
    Map<String, Number> watched =
        record("a", TestMachines.preset(preset, WATCHERS + "superscalar.mispredictions=predictor"));
    assertThat(watched).containsKeys("ideal.bound", "superscalar.basic.rate");
    watched.keySet().removeIf(key -> key.matches("(ideal|superscalar)\\..*"));
    assertThat(watched).isEqualTo(record("b", TestMachines.preset(preset, "")));
  }

  @ParameterizedTest
  @CsvSource({
    "t.din, 0 100, fetch.front_end=plain ideal.analyse=true, the trace has none",
    "t.din, 0 100, seed=1, 'nrp times instructions, and the trace has none'",
    "t.din, 2 100, superscalar.stream=program superscalar.branches=all, that are not taken",
    "t.din, 2 100, superscalar.stream=program superscalar.mispredictions=predictor, the outcomes"
  })
  void aTraceThatLacksSomethingIsRefused(String name, String text, String set, String reason)
      throws IOException {
    Path file = Files.writeString(folder.resolve(name), text + "\n");
    assertThatThrownBy(() -> replay(file, nrp(set)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aChampSimTraceCannotShowItsJumps() {
    TraceHeader trace = new TraceHeader("t", TraceFormat.CHAMPSIM, false, Fetches.FULL, null);
    Replay.checkMachine(nrp("ideal.analyse=true"), trace);
    assertThatThrownBy(() -> Replay.checkMachine(nrp(WATCHERS), trace))
        .hasMessageContaining("no instruction lengths");
  }

  @ParameterizedTest
  @CsvSource({
    "nrp.divisor=64, must divide the 32 blocks",
    "l1i.replacement=fifo, nrp has one policy",
    "ideal.analyse=true ideal.cache_size=100, the nearest is 96",
    "ideal.analyse=true sampling.period=1e7, each block's history whole",
    "superscalar.stream=program superscalar.line=4, the nearest is 8",
    "superscalar.stream=synthetic sampling.period=1e7, counted whole",
    "superscalar.stream=program superscalar.misses=cache superscalar.cache_ways=512, cannot exceed"
  })
  void anImpossibleMachineIsRefused(String assignments, String reason) {
    assertThatThrownBy(() -> nrp(assignments))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(reason);
  }

  /** The plain cache is the one that agrees with Dinero IV. */
  @ParameterizedTest
  @CsvSource({"cc1.din.gz, 1", "gzip.lackey.gz, 2"})
  void withoutPrefetchingTheyMissAsThePlainCacheDoes(String name, int ways) throws IOException {
    assumeTrue(Files.isDirectory(TRACES));
    Path file = TRACES.resolve(name);
    String cache = "l1i.ways=" + ways;
    Map<String, Number> plain = new TreeMap<>(replay(file, nrp(cache + " fetch.front_end=plain")));
    plain.keySet().removeIf(counter -> !counter.startsWith("l1"));
    String ideal = " ideal.analyse=true ideal.cache_size=512 ideal.cache_ways=" + ways;
    assertThat(replay(file, nrp(cache + ideal + " nrp.scheme=np")))
        .containsAllEntriesOf(plain)
        .containsEntry("ideal.stream_length", plain.get("l1i.misses.instr"));
  }
}
