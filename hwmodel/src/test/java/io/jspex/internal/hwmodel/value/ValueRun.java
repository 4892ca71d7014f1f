package io.jspex.internal.hwmodel.value;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.Panel;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import java.util.Map;
import java.util.TreeMap;

/** Sends a machine references with their values, as a live run does. */
public final class ValueRun {
  public static final long CODE = 0x10_0000;

  public final Symbols symbols = new Symbols();
  public final ReferenceSink sink;
  private final Panel panel;
  private RunResult result;

  public ValueRun(String preset, String assignments) {
    panel = new Panel(TestMachines.preset(preset, assignments), symbols, variant -> null);
    sink = panel.sink();
  }

  public static long instruction(int number) {
    return CODE + 4L * number;
  }

  public ValueRun work(int instructions) {
    if (instructions > 0) {
      sink.instructions(2 * CODE, instructions, Symbols.NONE);
    }
    return this;
  }

  /** One instruction, which loads 4 bytes. */
  public ValueRun load(int instruction, long address, long value) {
    return access(instruction, AccessKind.READ, address, 4, value, Operand.NO_REGISTER);
  }

  public ValueRun store(long address, long value) {
    return access(0, AccessKind.WRITE, address, 4, value, Operand.NO_REGISTER);
  }

  public ValueRun access(
      int instruction, AccessKind kind, long address, int size, long value, long register) {
    sink.instructions(instruction(instruction), 1, Symbols.NONE);
    sink.operand(Operand.FIELD, instruction(instruction), register);
    sink.access(kind, address, size, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    sink.value(value);
    return this;
  }

  /** An intrinsic's access, which has no value. */
  public ValueRun intrinsic(int kind, AccessKind access, long address, int size) {
    sink.intrinsicStep(CODE, Symbols.NONE);
    sink.operand(kind, CODE, Operand.NO_REGISTER);
    sink.access(access, address, size, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    return this;
  }

  public long now() {
    return panel.lead().now();
  }

  /** Ends the run, the first time. */
  public RunResult result() {
    if (result == null) {
      result = TestMachines.resultOf(panel.finish(variant -> null));
    }
    return result;
  }

  public long count(String counter) {
    return result().stats().get(counter).longValue();
  }

  public double figure(String name) {
    return result().stats().get(name).doubleValue();
  }

  public long sum(String prefix) {
    return TestMachines.sum(result().stats(), prefix);
  }

  public void assertCounts(Map<String, Long> expected) {
    Map<String, Long> actual = new TreeMap<>();
    expected.keySet().forEach(name -> actual.put(name, count(name)));
    assertThat(actual).isEqualTo(new TreeMap<>(expected));
  }
}
