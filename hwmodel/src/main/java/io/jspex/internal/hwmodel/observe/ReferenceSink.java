package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;

/**
 * Takes a program's references in one order across all cores, from a live run or from a trace. Each
 * belongs to the current core, which is 0 at first. Sites, fields and the like are {@link Symbols}.
 */
public interface ReferenceSink {
  /** A bytecode takes this much of the code's address space, whatever its real length. */
  int INSTRUCTION_BYTES = 4;

  void switchTo(int core);

  /** The current core has been idle, and catches up with the core that ran before it. */
  void wake();

  /** Bytecodes that run in a row. Their accesses and their closing branch follow. */
  void instructions(long address, int count, int site);

  /** One step of an intrinsic, which has no bytecode and runs at an address of its caller's. */
  default void intrinsicStep(long address, int site) {
    instructions(address, 1, site);
  }

  /** Describes a method before any of its instructions, if {@link MethodCode#isWanted}. */
  default void method(MethodCode code) {}

  /** One machine instruction of any size. */
  void fetch(long address, int size);

  /**
   * A load or store.
   *
   * @param kind not {@link AccessKind#INSTRUCTION}; a {@link AccessKind#MISC} is a read
   * @param origin the {@link Symbols.Allocation} of the object
   */
  void access(AccessKind kind, long address, int size, int site, int field, int origin);

  /** What the last access read or wrote, if known: raw bits, or an address, with 0 for null. */
  void value(long bits);

  /** In place of {@link #value}, where that is a reference. */
  default void reference(long target) {
    value(target);
  }

  // The next five are sent only if the run's ValueDetail has them.

  /**
   * Describes the access that follows.
   *
   * @param kind as {@link Operand} defines these three
   */
  default void operand(int kind, long instruction, long register) {}

  /** The instruction at this address, which is in the latest runs, has stored to a local. */
  default void local(long instruction, long bits) {}

  /** Fields or elements of a new object hold zeros. */
  default void zeroed(long address, long bytes) {}

  /** The stores that follow copy this range, whose loads have been sent. */
  default void copied(long from, long to, long bytes) {}

  /** Another thread now runs on the current core. */
  default void switchThread() {}

  /** The program has asked for a range that it will soon need. */
  default void prefetch(long address, int bytes, int site) {}

  /** The program has said that a range lies in remote memory. */
  default void markRemote(long address, int bytes) {}

  /**
   * A conditional branch.
   *
   * @param traits as {@link io.jspex.internal.hwmodel.branch.BranchPredictor} defines them
   * @param label its {@link Symbols.Branch}
   */
  void branch(long address, int traits, boolean taken, int site, int label);

  /**
   * What followed the latest branch, which was mispredicted. A source that executes wrong paths
   * does the predicting too, and sends one, however short, for every misprediction.
   */
  default void wrongPath(WrongPath path) {}

  void allocate(long bytes, int site, int origin);

  /** The current core is now inside this {@link Symbols.Region}, or in none. */
  void region(int region);

  /** The current core has run one ordered task. */
  void task();

  /** Writes dirty lines back; a size of 0 means all. */
  void copyBack(long address, int size);

  /** Drops lines without writing them back; a size of 0 means all. */
  void invalidate(long address, int size);
}
