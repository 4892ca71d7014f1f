package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.ops.Iteration;
import io.jspex.internal.hwmodel.ops.Mark;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexListener;
import io.jspex.internal.runtime.guest.GuestTask;
import io.jspex.internal.runtime.heap.RawHeap;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at an iteration of the guest's. As with a task, its ops are recorded ahead, and
 * recorded again from a load that the machine gives another value. But its stores stay in the log
 * until it commits, so the heap holds only what the serial loop would have left. Attempts are
 * pooled.
 */
final class GuestIteration implements Iteration {
  private static final Mark[] MARKS = Mark.values();

  private final OpLog ops = new OpLog();
  private final UndoLog undo = new UndoLog();
  private final Engine engine;
  private @Nullable GuestTask task;
  private @Nullable Throwable thrown;
  private long faultAddress;
  private int current;

  GuestIteration(Engine engine) {
    this.engine = engine;
  }

  void begin(GuestTask started) {
    task = started;
    current = -1;
  }

  @Override
  public Op next() {
    if (++current == ops.count) {
      // A wrong thread runs from within a hook of the code after its loop.
      JspexListener listener = JspexHooks.listener;
      Thread guest = JspexHooks.guest;
      int hostDepth = JspexHooks.hostDepth;
      thrown = engine.record(Objects.requireNonNull(task), ops);
      faultAddress = thrown instanceof IndexOutOfBoundsException ? engine.faultAddress() : 0;
      JspexHooks.listener = listener;
      JspexHooks.hostDepth = hostDepth;
      JspexHooks.guest = guest;
    }
    return ops.kind(current);
  }

  @Override
  public int instructions() {
    return ops.instructions(current);
  }

  @Override
  public int site() {
    return ops.site(current);
  }

  @Override
  public Mark mark() {
    return MARKS[(int) ops.realOffset(current)];
  }

  @Override
  public long address() {
    long address = engine.guest.addresses.addressOf(ops.subject(current)) + ops.offset(current);
    ops.setAddress(current, address);
    return address;
  }

  @Override
  public long size() {
    Op kind = ops.kind(current);
    if (kind == Op.MARK && mark() != Mark.GUESS) {
      return ops.bits(current);
    }
    return kind == Op.ALLOCATE ? ops.offset(current) : ops.type(current).bytes;
  }

  @Override
  public void place(long address) {
    ops.setAddress(current, address);
    engine.guest.addresses.put(ops.subject(current), address);
  }

  @Override
  public boolean isPrivate() {
    return ops.isOwn(current);
  }

  private boolean isReference() {
    return ops.type(current) == ValueType.REFERENCE;
  }

  @Override
  public long bits() {
    if (isReference()) {
      return 0;
    }
    return ops.kind(current) == Op.LOAD
        ? RawHeap.read(ops.subject(current), ops.realOffset(current), ops.type(current))
        : ops.bits(current);
  }

  @Override
  public @Nullable Object reference() {
    if (!isReference()) {
      return null;
    }
    return ops.kind(current) == Op.LOAD
        ? RawHeap.readReference(ops.subject(current), ops.realOffset(current))
        : ops.reference(current);
  }

  @Override
  public void retire() {
    if (ops.kind(current) == Op.LOAD && !isPrivate()) {
      supply(bits(), reference());
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void supply(long bits, @Nullable Object reference) {
    if (isReference() ? ops.reference(current) != reference : ops.bits(current) != bits) {
      ops.setBits(current, bits);
      ops.setReference(current, reference);
      ops.truncate(current + 1);
    }
  }

  @Override
  public long faultAddress() {
    return faultAddress;
  }

  @Override
  public String locationAt(long address) {
    return engine.locations.describe(ops, ops.lastAccessTo(address, current));
  }

  @Override
  public @Nullable StaleLoad validate() {
    int stale = apply(true);
    for (int entry = undo.count() - 1; entry >= 0; entry--) {
      undo.restore(ops, entry);
    }
    undo.clear();
    return stale < 0
        ? null
        : new StaleLoad(ops.address(stale), ops.site(stale), engine.locations.describe(ops, stale));
  }

  /**
   * Writes the stores to the heap; a trial stops at the first load that disagrees, and returns it.
   */
  private int apply(boolean trial) {
    Verifier verifier = trial ? null : engine.verifier;
    // The current op, if it is an access, has not been performed.
    for (int op = 0; op < current; op++) {
      if (!ops.isAccess(op) || ops.isOwn(op)) {
        continue;
      }
      Object base = ops.subject(op);
      if (ops.kind(op) == Op.STORE) {
        if (trial) {
          undo.save(ops, op, base);
        }
        ops.writeTo(op, base);
      } else if (verifier != null) {
        verifier.checkAgainstHeap(Objects.requireNonNull(task), ops, op);
      } else if (trial && !ops.isHeldBy(op, base)) {
        return op;
      }
    }
    return -1;
  }

  @Override
  public void commit() {
    apply(false);
    engine.noteCommit(
        Objects.requireNonNull(task), ops, ops.kind(current) == Op.THROW ? thrown : null);
    abort();
  }

  @Override
  public void abort() {
    ops.truncate(0);
    task = null;
    thrown = null;
    engine.release(this);
  }
}
