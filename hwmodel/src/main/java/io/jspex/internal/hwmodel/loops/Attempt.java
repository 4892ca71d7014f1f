package io.jspex.internal.hwmodel.loops;

import io.jspex.internal.hwmodel.machine.Chip;
import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.ops.Mark;
import io.jspex.internal.hwmodel.ops.Op;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at an iteration, with its write buffer and its log of reads. It belongs to no core,
 * and goes back to its {@link LoopRun} when it commits or aborts.
 *
 * <p>A load takes three steps: {@link #beginLoad}; then {@link #take} from each buffer that may
 * feed it, the nearest first; then {@link #endLoad}, which takes the rest from memory.
 */
public final class Attempt {
  public final WriteBuffer writes = new WriteBuffer();
  public final ReadLog reads = new ReadLog();

  /** The core cycles that it has taken, which its scheme adds up and its fate books. */
  public long cycles;

  private final Chip chip;
  private @Nullable Iteration iteration;
  private long number;
  private Op op = Op.COMPUTE;
  private long instructions;
  private boolean lost;

  // Of the current op.
  private long address;
  private int size;

  // Of the load in progress.
  private int missing;
  private long bits;
  private @Nullable Object reference;

  Attempt(Chip chip) {
    this.chip = chip;
  }

  void begin(Iteration started, long iterationNumber) {
    iteration = started;
    number = iterationNumber;
    op = Op.COMPUTE;
    instructions = 0;
    cycles = 0;
    lost = false;
  }

  /** Lets go of the iteration, which has committed or aborted. */
  void end() {
    iteration = null;
    reference = null;
    writes.clear();
    reads.clear();
  }

  public long number() {
    return number;
  }

  public Iteration iteration() {
    Iteration current = iteration;
    if (current == null) {
      throw new IllegalStateException("iteration " + number + " has ended");
    }
    return current;
  }

  /**
   * Moves on to the next op, and counts its instructions. It is one of COMPUTE, LOAD, STORE,
   * ALLOCATE and MARK, or else the last: FINISH, THROW or IRREVOCABLE.
   */
  public Op next() {
    Iteration body = iteration();
    op = body.next();
    instructions += body.instructions();
    chip.instructions.add(body.instructions());
    if (op == Op.LOST) {
      lost = true;
      op = Op.IRREVOCABLE;
    } else if (op == Op.LOAD || op == Op.STORE || (op == Op.MARK && concernsData(body.mark()))) {
      address = body.address();
      size = (int) body.size();
    }
    return op;
  }

  private static boolean concernsData(Mark mark) {
    return mark != Mark.LAUNCH && mark != Mark.DECLARED;
  }

  public Op op() {
    return op;
  }

  public boolean hasEnded() {
    return op == Op.FINISH || op == Op.THROW || op == Op.IRREVOCABLE;
  }

  /** Whether it is IRREVOCABLE only because the emulator could not carry it on. */
  boolean isLost() {
    return lost;
  }

  /** Those since the previous op, this op's own included. */
  public int opInstructions() {
    return iteration().instructions();
  }

  /** All so far. */
  public long instructions() {
    return instructions;
  }

  public int site() {
    return iteration().site();
  }

  public long address() {
    return address;
  }

  /** For a declaration this can be more than a word. */
  public int size() {
    return size;
  }

  public long word() {
    return Words.wordOf(address);
  }

  public int mask() {
    return Words.maskOf(address, size);
  }

  /** Performs an allocation from a core's part of the heap. */
  public void allocate(int core) {
    chip.allocations.increment();
    iteration().place(chip.addresses.allocate(core, iteration().size()));
  }

  /** Performs a store; returns false if it is private, and so concerns no other attempt. */
  public boolean store() {
    Iteration body = iteration();
    if (body.isPrivate()) {
      return false;
    }
    writes.put(address, size, body.bits(), body.reference(), body.site());
    return true;
  }

  /**
   * Starts a load, or starts it again; returns whether it needs more than the attempt's own stores.
   */
  public boolean beginLoad() {
    missing = iteration().isPrivate() ? 0 : mask();
    bits = 0;
    reference = null;
    overlay(writes);
    return missing != 0;
  }

  /** The bytes of {@link #word} that the load still needs. */
  public int missing() {
    return missing;
  }

  /**
   * Takes what a buffer has of those, and logs it as {@code producer}'s; returns whether it had
   * any.
   */
  public boolean take(WriteBuffer buffer, long producer) {
    int taken = overlay(buffer);
    if (taken != 0) {
      reads.add(address, taken, producer, site());
    }
    return taken != 0;
  }

  private int overlay(WriteBuffer buffer) {
    int entry = missing == 0 ? WriteBuffer.ABSENT : buffer.entryOf(word());
    int taken = entry == WriteBuffer.ABSENT ? 0 : buffer.mask(entry) & missing;
    if (taken != 0) {
      bits |= buffer.valueAt(address, size) & Words.bitsOf(taken >> Words.offsetOf(address));
      reference = buffer.referenceAt(entry, address);
      missing &= ~taken;
    }
    return taken;
  }

  /** Returns whether memory gave any of it. */
  public boolean endLoad() {
    Iteration body = iteration();
    boolean fromMemory = missing != 0;
    if (fromMemory) {
      reads.add(address, missing, ReadLog.MEMORY, body.site());
      bits |= body.bits() & Words.bitsOf(missing >> Words.offsetOf(address));
      reference = body.reference();
    }
    if (!body.isPrivate()) {
      body.supply(bits, reference);
    }
    return fromMemory;
  }
}
