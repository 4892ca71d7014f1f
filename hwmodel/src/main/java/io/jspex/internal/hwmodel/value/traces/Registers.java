package io.jspex.internal.hwmodel.value.traces;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;

/**
 * The locals of one thread's frames, and which of them the leading thread has wrong. Only the true
 * path runs, so a wrong value is a mark: the first read of it fails, and a store removes it. A
 * parameter's value is unknown until it is stored to, and an unknown value equals no guess.
 */
final class Registers {
  static final int RIGHT = -1;

  private static final int DEEPEST = 1 << 16;

  private final TraceCounters counts;

  // For each frame: its method, and its first register.
  private final LongArrayList methods = new LongArrayList();
  private final IntArrayList bases = new IntArrayList();

  private long[] values = new long[64];
  private boolean[] known = new boolean[64];

  // For a marked register: what the leader has, and the length of the trace that gave it that.
  private long[] guesses = new long[64];
  private boolean[] guessKnown = new boolean[64];
  private int[] blame = new int[64];

  /** Those of outer frames come first. */
  private final IntArrayList marked = new IntArrayList();

  private long method;
  private int base;
  private int top;

  Registers(TraceCounters counts) {
    this.counts = counts;
  }

  /** Makes the step's frame the current one. */
  void enter(Step step) {
    if (step.address == 0 || (step.method == method && !step.entersMethod)) {
      return;
    }
    // Without an entry, an exception has unwound to the frame; or it was never seen to begin.
    int frame = step.entersMethod ? -1 : methods.lastIndexOf(step.method);
    if (frame >= 0) {
      keepFrames(frame + 1);
      return;
    }
    if (methods.size() == DEEPEST) {
      keepFrames(0);
    }
    method = step.method;
    base = top;
    top += step.frameSize;
    methods.add(method);
    bases.add(base);
    if (top > values.length) {
      grow(2 * top);
    }
    for (int register = base; register < top; register++) {
      known[register] = false;
      blame[register] = RIGHT;
    }
  }

  private void grow(int length) {
    values = Arrays.copyOf(values, length);
    known = Arrays.copyOf(known, length);
    guesses = Arrays.copyOf(guesses, length);
    guessKnown = Arrays.copyOf(guessKnown, length);
    blame = Arrays.copyOf(blame, length);
  }

  void keepFrames(int frames) {
    if (frames >= methods.size()) {
      return;
    }
    top = bases.get(frames);
    methods.elementsCount = frames;
    bases.elementsCount = frames;
    method = frames == 0 ? 0 : methods.get(frames - 1);
    base = frames == 0 ? 0 : bases.get(frames - 1);
    while (!marked.isEmpty() && marked.get(marked.size() - 1) >= top) {
      marked.removeLast();
      counts.unreadOutputs.increment();
    }
  }

  boolean frameHasMarks() {
    return !marked.isEmpty() && marked.get(marked.size() - 1) >= base;
  }

  /** The length of the trace whose wrong output the step reads, or {@link #RIGHT}. */
  int check(Step step) {
    return step.is(TracedMethod.READS_LOCAL) ? blame[base + step.local()] : RIGHT;
  }

  /** The leader has executed the step. */
  void execute(Step step) {
    if (step.is(TracedMethod.WRITES_LOCAL)) {
      unmark(base + step.local());
      store(step);
    } else if (step.is(TracedMethod.RETURNS)) {
      keepFrames(methods.size() - 1);
    }
  }

  private void store(Step step) {
    values[base + step.local()] = step.localValue;
    known[base + step.local()] = step.hasLocalValue;
  }

  private void unmark(int register) {
    if (blame[register] != RIGHT) {
      blame[register] = RIGHT;
      marked.removeAt(marked.lastIndexOf(register));
      counts.unreadOutputs.increment();
    }
  }

  /** The leader has skipped these steps, and has taken the guess for their true outputs. */
  void skip(Step[] steps, int length, Instance actual, Instance guess) {
    for (int i = 0; i < actual.outputs; i++) {
      int register = base + actual.locals[i];
      if (blame[register] == RIGHT) {
        guesses[register] = values[register];
        guessKnown[register] = known[register];
      }
    }
    for (int i = 0; i < length; i++) {
      if (steps[i].is(TracedMethod.WRITES_LOCAL)) {
        store(steps[i]);
      }
    }
    for (int i = 0; i < guess.outputs; i++) {
      int register = base + guess.locals[i];
      guesses[register] = guess.values[i];
      guessKnown[register] = true;
      judge(register, length);
    }
    for (int i = 0; i < actual.outputs; i++) {
      if (guess.placeOf(actual.locals[i]) < 0) {
        judge(base + actual.locals[i], length);
      }
    }
  }

  private void judge(int register, int length) {
    unmark(register);
    counts.outputs.increment();
    if (!known[register] || !guessKnown[register] || guesses[register] != values[register]) {
      counts.wrongOutputs.increment();
      blame[register] = length;
      marked.add(register);
    }
  }

  /** The leader gets the true registers. */
  void recover() {
    while (!marked.isEmpty()) {
      blame[marked.removeLast()] = RIGHT;
    }
  }
}
