package io.jspex.internal.hwmodel.value.traces;

import com.carrotsearch.hppc.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Turns one core's runs into single steps. A run comes before the accesses, values and branch of
 * its instructions, so those wait here until it is known what goes with each.
 */
final class Sequencer {
  private final TraceBuilder builder;
  private final ThreadPair pair;

  // The waiting instructions.
  private @Nullable TracedMethod method;
  private int from;
  private int to;

  /** The end and the site of each of their runs, from {@link #run} on. */
  private final IntArrayList runs = new IntArrayList();

  private int run;

  /** Whether control has jumped to the first of them. */
  private boolean afterJump;

  private boolean entersMethod;

  /** Stalls that go with the next step. */
  private int stall;

  Sequencer(TraceBuilder builder, ThreadPair pair) {
    this.builder = builder;
    this.pair = pair;
  }

  void run(TracedMethod next, int first, int count, int site, int fetchStall) {
    if (next != method || first != to) {
      flush();
      boolean loops = next == method && to > 0 && (next.traits[to - 1] & TracedMethod.JUMPS) != 0;
      entersMethod = first == 0 && !loops;
      afterJump = true;
      method = next;
      from = first;
    }
    if (from == first) {
      runs.elementsCount = 0;
      run = 0;
    }
    to = first + count;
    runs.add(to, site);
    stall += fetchStall;
  }

  void waited(int cycles) {
    stall += cycles;
  }

  /**
   * Begins the step of a waiting instruction, after sending those before it. The caller completes
   * it, and adds it to the builder. Null if the instruction is not waiting.
   */
  @Nullable Step reach(long instruction) {
    TracedMethod current = method;
    if (current == null
        || instruction < current.addressOf(from)
        || instruction >= current.addressOf(to)) {
      return null;
    }
    sendUpTo(current, (int) ((instruction - current.address) / TracedMethod.INSTRUCTION_BYTES));
    return begin(current);
  }

  /** Begins a step that has no bytecode. */
  Step beginExtra(int cycles) {
    Step step = builder.next();
    step.address = 0;
    step.traits = TracedMethod.LEAVES;
    return finishBeginning(step, cycles);
  }

  void flush() {
    if (method != null) {
      sendUpTo(method, to);
    }
  }

  /** What comes next does not follow on from what came before. */
  void forget() {
    method = null;
    stall = 0;
  }

  private void sendUpTo(TracedMethod current, int end) {
    while (from < end) {
      int plain = current.plain[from] < end - from ? current.plain[from] : end - from;
      if (plain > 0 && !afterJump && builder.isIdle() && pair.isQuiet()) {
        pair.executePlain(plain, stall);
        stall = 0;
        from += plain;
      } else {
        begin(current);
        builder.add();
      }
    }
  }

  private Step begin(TracedMethod current) {
    Step step = builder.next();
    step.address = current.addressOf(from);
    step.method = current.address;
    step.frameSize = current.locals;
    step.entersMethod = entersMethod;
    while (runs.get(run) <= from) {
      run += 2;
    }
    step.site = runs.get(run + 1);
    step.traits = current.traits[from++];
    entersMethod = false;
    afterJump = false;
    return finishBeginning(step, 1);
  }

  private Step finishBeginning(Step step, int cycles) {
    step.cycles = cycles;
    step.stall = stall;
    step.hasLocalValue = false;
    step.accesses = false;
    stall = 0;
    return step;
  }
}
