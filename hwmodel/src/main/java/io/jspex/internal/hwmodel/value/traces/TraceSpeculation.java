package io.jspex.internal.hwmodel.value.traces;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.value.ShadowMemory;
import io.jspex.internal.hwmodel.value.ValueHost;
import io.jspex.internal.hwmodel.value.ValueModel;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A leading thread skips a loop's iteration by guessing the locals that it leaves. A trailing
 * thread executes the iteration, and verifies what the leader has done meanwhile.
 *
 * <p>After "Trace-Level Speculative Multithreaded Architecture", Molina, González and Tubella. The
 * program runs once, and each of its steps takes on either thread what it took the blocking core.
 * Our choices: a trace is at most one iteration; only locals are predicted; the trailing thread
 * starts when verification reaches the marker; the leader waits for a store's miss as the baseline
 * does, so that the buffer is no store buffer that the baseline lacks; a thread that takes over
 * does not repeat what has been verified.
 */
public final class TraceSpeculation implements ValueModel {
  /** One core's share. */
  private static final class Unit {
    final ThreadPair pair;
    final TraceBuilder builder;
    final Sequencer steps;

    /** What the core's clock has been told of the pair's savings. */
    long saved;

    boolean stopped = true;

    Unit(Settings settings, Counters counters, TraceCounters counts) {
      pair = new ThreadPair(settings, counters, counts);
      builder = new TraceBuilder(pair, settings.integer("tsma.max_length"));
      steps = new Sequencer(builder, pair);
    }
  }

  private final Settings settings;
  private final Counters counters;
  private final ValueHost host;
  private final TraceCounters counts;
  private final ShadowMemory memory;
  private final NavigableMap<Long, TracedMethod> methods = new TreeMap<>();
  private final LongObjectHashMap<TracedMethod> methodsOfRuns = new LongObjectHashMap<>();
  private final @Nullable Unit[] units;
  private Unit unit;
  private boolean metUnknownCode;

  public TraceSpeculation(Settings settings, Counters counters, ValueHost host) {
    this.settings = settings;
    this.counters = counters;
    this.host = host;
    counts = new TraceCounters(counters);
    memory =
        new ShadowMemory(settings.bytes("values.memory"), counters, ShadowMemory.Listener.NONE);
    units = new Unit[settings.integer("cores")];
    unit = new Unit(settings, counters, counts);
    units[0] = unit;
  }

  /** Takes the parts of a {@code MethodCode}, before the method runs. */
  public void describe(long address, byte[] opcodes, int[] targets, int @Nullable [] locals) {
    if (opcodes.length > 0) {
      methods.putIfAbsent(address, new TracedMethod(address, opcodes, targets, locals));
    }
  }

  @Override
  public void switchTo(int core) {
    Unit known = units[core];
    unit = known != null ? known : new Unit(settings, counters, counts);
    units[core] = unit;
  }

  @Override
  public void switchThread() {
    if (!unit.stopped) {
      drain();
      unit.steps.forget();
      unit.pair.forgetThread();
      unit.stopped = true;
    }
  }

  @Override
  public void run(long address, int count, int site, int stall) {
    TracedMethod method = host.isModelling() ? methodAt(address) : null;
    long first = method == null ? 0 : (address - method.address) / TracedMethod.INSTRUCTION_BYTES;
    if (method == null || first + count > method.traits.length) {
      metUnknownCode |= host.isModelling();
      switchThread();
      return;
    }
    unit.stopped = false;
    unit.steps.run(method, (int) first, count, site, stall);
    report();
  }

  private @Nullable TracedMethod methodAt(long address) {
    TracedMethod method = methodsOfRuns.get(address);
    if (method == null) {
      Map.Entry<Long, TracedMethod> below = methods.floorEntry(address);
      if (below != null) {
        method = below.getValue();
        methodsOfRuns.put(address, method);
      }
    }
    return method;
  }

  @Override
  public void intrinsicStep(int stall) {
    waited(stall);
  }

  @Override
  public void waited(int stall) {
    if (!unit.stopped) {
      unit.steps.waited(stall);
    }
  }

  @Override
  public void branch(long instruction, int stall) {
    Step step = unit.steps.reach(instruction);
    if (step != null) {
      step.stall += stall;
      unit.builder.add();
    }
  }

  @Override
  public void local(long instruction, long bits) {
    Step step = unit.steps.reach(instruction);
    if (step != null) {
      step.hasLocalValue = true;
      step.localValue = bits;
      unit.builder.add();
    }
  }

  @Override
  public void access(Operand operand) {
    int stall = host.perform(operand);
    Step step = unit.stopped ? null : stepOf(operand);
    long doubleWord = operand.doubleWord();
    if (step != null && operand.writes()) {
      // A bulk copy has changed the shadow already.
      step.oldBits = memory.bits(doubleWord);
      step.oldKnown = operand.kind == Operand.COPIED ? 0 : memory.known(doubleWord);
    }
    counters.chargeTo(operand.site, operand.field, operand.origin);
    if (operand.writes()) {
      memory.store(operand);
      for (int core = 0; core < units.length; core++) {
        Unit other = units[core];
        if (other != null && other != unit) {
          other.pair.invalidate(doubleWord);
        }
      }
    } else {
      memory.load(operand);
    }
    if (step != null) {
      step.accesses = true;
      step.writes = operand.writes();
      step.site = operand.site;
      step.accessStall = stall;
      step.doubleWord = doubleWord;
      step.mask = operand.mask();
      step.bits = operand.hasValue ? operand.placedBits() : memory.bits(doubleWord);
      step.known = operand.hasValue ? step.mask : memory.known(doubleWord);
      unit.builder.add();
      report();
    }
  }

  private Step stepOf(Operand operand) {
    Step step = unit.steps.reach(operand.instruction);
    boolean intrinsic = operand.kind >= Operand.INTRINSIC;
    if (step != null && !intrinsic) {
      return step;
    } else if (step != null) {
      // The call itself comes first.
      unit.builder.add();
    }
    return unit.steps.beginExtra(intrinsic ? 1 : 0);
  }

  private void report() {
    long more = unit.pair.saved() - unit.saved;
    if (more != 0) {
      unit.saved += more;
      counts.savedCycles.add(more);
      host.overlap(more);
    }
  }

  @Override
  public ShadowMemory memory() {
    return memory;
  }

  @Override
  public void drain() {
    unit.steps.flush();
    unit.builder.abandon();
    unit.pair.drain();
    report();
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    counts.addFigures(figures);
    if (settings.integer("tsma.shared_width") > 1) {
      notes.add(
          "the two threads do not compete for issue slots, so tsma.speedup is an upper estimate;"
              + " tsma.shared_width=1 gives a lower one");
    }
    if (metUnknownCode) {
      notes.add("some code that ran was NOT KNOWN, and had no traces");
    }
  }
}
