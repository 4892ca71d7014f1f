package io.jspex.internal.hwmodel;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.Panel;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;

/** Drives a machine, with its variants and baselines, as a source of references would. */
public final class Run {
  private final Panel panel;
  public final ReferenceSink sink;
  public final Symbols symbols = new Symbols();
  private RunResult result;

  public Run(String preset, String assignments) {
    this(TestMachines.preset(preset, assignments));
  }

  public Run(Settings settings) {
    panel = new Panel(settings, symbols, variant -> null);
    panel.startHelpers(Thread::new);
    sink = panel.sink();
  }

  public Run on(int core) {
    sink.switchTo(core);
    return this;
  }

  /**
   * The next accesses are those of the instruction with this number, after {@code count} cycles.
   */
  public Run at(int instruction, int count) {
    sink.instructions(0x4000_0000L + 4L * instruction, count, Symbols.NONE);
    return this;
  }

  public Run read(long address) {
    sink.access(AccessKind.READ, address, 4, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    return this;
  }

  public Run write(long address) {
    sink.access(AccessKind.WRITE, address, 4, Symbols.NONE, Symbols.NONE, Symbols.NONE);
    return this;
  }

  public long now() {
    return panel.lead().now();
  }

  /** Ends the run. */
  public RunResult result() {
    if (result == null) {
      result = TestMachines.resultOf(panel.finish(variant -> null));
    }
    return result;
  }

  public long count(String name) {
    return (long) figure(name);
  }

  public double figure(String name) {
    assertThat(result().stats()).containsKey(name);
    return result().stats().get(name).doubleValue();
  }

  /** The prefetches of a cache that were used, in time or late. */
  public long used(String cache) {
    return count(cache + ".prefetches.useful") + count(cache + ".prefetches.late");
  }
}
