package io.jspex.internal.hwmodel.fetch;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import java.util.Map;
import java.util.function.Consumer;

/** Runs references on the thesis's machine. */
final class Runs {
  private Runs() {}

  static Settings machine(String assignments) {
    return TestMachines.preset("wrong-path-prefetch", assignments);
  }

  static Map<String, Number> stats(String assignments, Consumer<ReferenceSink> program) {
    ObservedMachine machine = new ObservedMachine(machine(assignments), new Symbols());
    program.accept(machine);
    return TestMachines.resultOf(machine.finish()).stats();
  }

  static Map<String, Number> stats(String assignments, RandomProgram program) {
    return stats(assignments, sink -> program.sendTo(sink, 0));
  }
}
