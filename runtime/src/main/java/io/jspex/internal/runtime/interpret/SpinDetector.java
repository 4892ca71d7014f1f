package io.jspex.internal.runtime.interpret;

import org.jspecify.annotations.Nullable;

/**
 * Finds loops that wait for another thread: a turn loads something, stores nothing, and ends in the
 * state in which it began. Such a loop is assumed to end at its first branch after a load whose
 * other side lies outside it.
 */
final class SpinDetector {
  static final int NOT_SPINNING = -1;

  /** The state after that branch, in the latest turn. */
  final FrameCopy exit = new FrameCopy();

  /** The instructions in the turn that has just ended; 0 if it was not known to be a spin's. */
  int turnLength;

  boolean canLeave;

  private final CallStack stack;
  private final Slots slots;

  // The innermost frame as the turn began. The code is null if that was not noted.
  private @Nullable Bytecode code;
  private long[] values = new long[32];
  private @Nullable Object[] references = new Object[32];
  private int depth;
  private int head;
  private int end;
  private int size;

  private long startedAt;
  private boolean spinning;
  private boolean disturbed;
  private boolean loaded;
  private boolean hasExit;
  private boolean triesUpdate;

  SpinDetector(CallStack stack, Slots slots) {
    this.stack = stack;
    this.slots = slots;
  }

  void load() {
    loaded = true;
  }

  /** A store, an allocation, or a lock. */
  void disturb() {
    disturbed = true;
  }

  /** An atomic update has failed. To end, the loop would have to store. */
  void failUpdate() {
    triesUpdate = true;
  }

  /** Before a return. */
  void leaveFrame() {
    disturbed |= code != null && stack.depth() <= depth;
  }

  /** The {@link FrameCopy#spinEnd} of the present state. */
  int spinEnd(long instructions) {
    return spinning && instructions == startedAt ? end : NOT_SPINNING;
  }

  /** After the interpreter has been put into another state. */
  void restart(int spinEnd, long instructions) {
    spinning = spinEnd != NOT_SPINNING;
    beginTurn(spinEnd, instructions, spinning);
  }

  /** After the jump or branch at a place. Returns whether that has ended a turn of a spin. */
  boolean jumped(int from, long instructions) {
    boolean inLoop = !disturbed && stack.code == code && stack.depth() == depth;
    if (inLoop && spinning && loaded && !hasExit) {
      noteExit(from);
    }
    if (stack.place > from) {
      return false;
    }
    boolean repeats = inLoop && loaded && stack.place == head && isFrameUnchanged();
    turnLength = repeats && spinning ? (int) (instructions - startedAt) : 0;
    canLeave = hasExit && !triesUpdate;
    spinning = repeats;
    // Most loops store, and so are spared the copy.
    beginTurn(from, instructions, !disturbed);
    return repeats;
  }

  private void noteExit(int from) {
    int other = stack.place == from + 1 ? stack.code.targets[from] : from + 1;
    if (stack.code.details[from] instanceof Branch && (other < head || other > end)) {
      stack.save(exit);
      exit.places[exit.depth] = other;
      hasExit = true;
    }
  }

  private void beginTurn(int jump, long instructions, boolean notesFrame) {
    startedAt = instructions;
    disturbed = false;
    loaded = false;
    hasExit = false;
    triesUpdate = false;
    code = notesFrame ? stack.code : null;
    if (!notesFrame) {
      return;
    }
    depth = stack.depth();
    head = stack.place;
    end = jump;
    size = slots.top - stack.base;
    if (size > values.length) {
      references = new Object[2 * size];
      values = new long[2 * size];
    }
    for (int i = 0; i < size; i++) {
      values[i] = slots.values[stack.base + i];
      references[i] = slots.references[stack.base + i];
    }
  }

  private boolean isFrameUnchanged() {
    for (int i = 0; i < size; i++) {
      if (values[i] != slots.values[stack.base + i]
          || references[i] != slots.references[stack.base + i]) {
        return false;
      }
    }
    return true;
  }

  /** Lets go of the program's objects. */
  void clear() {
    exit.clear();
    for (int i = 0; i < references.length; i++) {
      references[i] = null;
    }
  }
}
