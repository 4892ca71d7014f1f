package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Records and replays runs of the machine spex, given a small instruction cache too. */
final class Recordings {
  static final RandomProgram PROGRAM = new RandomProgram(1, 80, 20_000);

  private Recordings() {}

  static Settings spex(String assignments) {
    return TestMachines.preset(
        "spex", "l1=split l1i.size=1K l1i.ways=2 l1d.size=2K " + assignments);
  }

  /** Returns the result of the run itself. */
  static RunResult record(Path file, String assignments) {
    Settings settings = spex(assignments);
    Symbols symbols = new Symbols();
    ObservedMachine machine = new ObservedMachine(settings, symbols);
    try (TraceRecorder recorder = TraceRecorder.open(file, symbols, machine)) {
      PROGRAM.sendTo(recorder, settings.integer("wrongpath.depth"));
    }
    return TestMachines.resultOf(machine.finish());
  }

  static RunResult replay(Path file, String assignments) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Trace trace = Trace.open(file.toString(), file, in, null, null);
      Replay replay = Replay.run(trace, spex(assignments), RecordCounts.ALL, now -> {});
      return replay.observation().toResult(Map.of(), List.of(), Map.of(), replay.notes());
    }
  }
}
