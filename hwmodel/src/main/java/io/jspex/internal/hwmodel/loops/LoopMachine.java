package io.jspex.internal.hwmodel.loops;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.machine.DirectCore;
import io.jspex.internal.hwmodel.machine.Machine;
import io.jspex.internal.hwmodel.ops.Loop;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A machine for loops. Its {@link LoopScheme} runs those; all other code runs on one core. */
public final class LoopMachine implements Machine {
  private record Waiting(TaskDescriptor task, long sequence) {}

  private final Chip chip;
  private final LoopScheme scheme;
  private final LoopCounters counters;
  private final ObjectArrayList<Attempt> spare = new ObjectArrayList<>();
  private @Nullable Function<IntFunction<String>, String> fault;
  private long serialSince = -1;
  private long enqueued;

  public LoopMachine(Chip chip) {
    this.chip = chip;
    scheme = LoopSchemes.create(chip);
    counters = new LoopCounters(chip, scheme.cores(chip));
  }

  public void runLoop(Loop loop, Monitor monitor) {
    long start = chip.clock.now();
    LoopRun run = new LoopRun(loop, chip, counters, monitor, spare);
    counters.loops.increment();
    scheme.run(run);
    counters.loopCycles.add(chip.clock.now() - start);
    fault = run.fault();
  }

  @Override
  public @Nullable String fault(IntFunction<String> sourceLines) {
    return fault == null ? null : fault.apply(sourceLines);
  }

  /** In order, without speculation. */
  @Override
  public void runTasks(List<? extends TaskDescriptor> roots, Monitor monitor) {
    PriorityQueue<Waiting> queue =
        new PriorityQueue<>(
            Comparator.<Waiting>comparingLong(each -> each.task().timestamp())
                .thenComparingLong(Waiting::sequence));
    Consumer<TaskDescriptor> enqueue = task -> queue.add(new Waiting(task, enqueued++));
    roots.forEach(enqueue);
    roots.clear();
    OpSink core = scheme.aroundSerial(new DirectCore(chip, scheme.serialCore(), enqueue));
    serialSince = chip.clock.now();
    boolean goOn = true;
    while (goOn && !queue.isEmpty()) {
      goOn = queue.remove().task().runIrrevocably(core);
      chip.committedTasks.increment();
      goOn &= monitor.keepRunning(chip.committedTasks.value(), queue.size());
    }
    endSerial();
  }

  @Override
  public OpSink beginSerial() {
    serialSince = chip.clock.now();
    return scheme.aroundSerial(new SerialCore());
  }

  @Override
  public void endSerial() {
    if (serialSince >= 0) {
      long now = chip.clock.now();
      counters.serialCycles.add(now - serialSince);
      counters.committedCycles.add(now - serialSince);
      chip.timeline.work("committed").span(scheme.serialCore(), serialSince, now, Counters.NO_SITE);
      serialSince = -1;
    }
  }

  @Override
  public void settle() {
    endSerial();
  }

  public void finish(LoopFindings findings) {
    scheme.finish(findings);
  }

  /** A region's code may go on, after a loop, on another core than it began on. */
  private final class SerialCore implements OpSink {
    private final DirectCore[] cores = new DirectCore[chip.topology.cores()];

    SerialCore() {
      Arrays.setAll(cores, core -> DirectCore.withoutTasks(chip, core));
    }

    @Override
    public void execute(int instructions) {
      cores[scheme.serialCore()].execute(instructions);
    }

    @Override
    public void access(long address, int size, boolean write, int site) {
      cores[scheme.serialCore()].access(address, size, write, site);
    }

    @Override
    public long allocate(long bytes) {
      return cores[scheme.serialCore()].allocate(bytes);
    }

    @Override
    public void enqueue(TaskDescriptor child) {
      cores[scheme.serialCore()].enqueue(child);
    }

    @Override
    public void unmodelledCall(int site) {
      cores[scheme.serialCore()].unmodelledCall(site);
    }
  }
}
