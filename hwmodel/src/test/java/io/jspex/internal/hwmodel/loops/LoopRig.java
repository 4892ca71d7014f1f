package io.jspex.internal.hwmodel.loops;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.internal.hwmodel.TestMachines;
import io.jspex.internal.hwmodel.machine.Chip;
import java.util.Map;

/** Runs {@link ScriptedLoop}s on a machine, and checks what must hold on every one. */
public final class LoopRig {
  public final Chip chip;
  public final LoopMachine machine;
  private final String description;

  public LoopRig(String preset, String assignments) {
    description = preset + " " + assignments;
    chip = new Chip(TestMachines.preset(preset, assignments));
    machine = new LoopMachine(chip);
  }

  /** Runs a loop that keeps the machine's rules. */
  public LoopRig run(ScriptedLoop loop) {
    ScriptedLoop serial = loop.serially();
    assertThat(faultOf(loop)).as(description).isNull();
    assertThat(loop.memory).as(description).isEqualTo(serial.memory);
    assertThat(loop.committed).as(description).isEqualTo(serial.committed);
    assertThat(TestMachines.sum(stats(), "aborts."))
        .as(description)
        .isEqualTo(count("iterations.aborted"));
    assertThat(count("core_cycles.stalled")).as(description).isNotNegative();
    if (loop.live == 0) {
      assertThat(count("instructions.committed") + count("instructions.aborted"))
          .as(description)
          .isEqualTo(count("instructions"));
    }
    return this;
  }

  /** Runs any loop, and returns the machine's complaint or null. Sites are called line N. */
  public String faultOf(ScriptedLoop loop) {
    machine.runLoop(loop, (committed, waiting) -> true);
    return machine.fault(site -> "line " + site);
  }

  public LoopFindings findings() {
    LoopFindings findings = new LoopFindings(site -> "line " + site);
    machine.finish(findings);
    return findings;
  }

  public Map<String, Number> stats() {
    Map<String, Number> stats = chip.counters.snapshot();
    stats.putAll(findings().figures());
    return stats;
  }

  public double figure(String name) {
    assertThat(stats()).containsKey(name);
    return stats().get(name).doubleValue();
  }

  public long count(String name) {
    return (long) figure(name);
  }
}
