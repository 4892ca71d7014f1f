package io.jspex.internal.runtime.engine;

import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.runtime.guest.GuestTask;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a guest task. The machine retires its recorded ops at their simulated times: a
 * store reaches the heap only then, and a load that would now read something else has the rest of
 * the recording made again. Executions are pooled.
 */
final class GuestExecution implements Execution {
  final OpLog ops = new OpLog();

  private final Engine engine;
  private final UndoLog undo = new UndoLog();
  private @Nullable GuestTask task;
  private @Nullable LockstepThread thread;
  private @Nullable Throwable thrown;
  private int current;

  GuestExecution(Engine engine) {
    this.engine = engine;
  }

  /** With a thread the body advances op by op; without one it is recorded ahead. */
  void begin(GuestTask started, @Nullable LockstepThread lockstep) {
    task = started;
    thread = lockstep;
    current = -1;
  }

  @Override
  public Op next() {
    if (++current == ops.count) {
      produceOps(Objects.requireNonNull(task));
    }
    return ops.kind(current);
  }

  private void produceOps(GuestTask body) {
    LockstepThread lockstep = thread;
    if (lockstep != null && !lockstep.advance(body, ops)) {
      thrown = lockstep.thrown();
      thread = null;
      engine.release(lockstep);
    }
    if (current == ops.count) {
      thrown = engine.record(body, ops);
    }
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
  public long address() {
    long address = engine.guest.addresses.addressOf(ops.subject(current)) + ops.offset(current);
    ops.setAddress(current, address);
    return address;
  }

  @Override
  public long size() {
    return ops.kind(current) == Op.ALLOCATE ? ops.offset(current) : ops.type(current).bytes;
  }

  @Override
  public TaskDescriptor child() {
    return (GuestTask) ops.subject(current);
  }

  @Override
  public void place(long address) {
    ops.setAddress(current, address);
    engine.guest.addresses.put(ops.subject(current), address);
  }

  @Override
  public void retire() {
    int op = current;
    if (ops.isOwn(op)) {
      return;
    }
    Verifier verifier = engine.verifier;
    if (verifier != null) {
      verifier.beforeAccess(ops, op);
    }
    Object base = ops.subject(op);
    if (ops.kind(op) == Op.STORE) {
      undo.save(ops, op, base);
      ops.writeTo(op, base);
    } else if (!ops.isHeldBy(op, base)) {
      ops.capture(op);
      ops.truncate(op + 1);
    }
  }

  @Override
  public String locationAt(long address) {
    return engine.locations.describe(ops, ops.lastAccessTo(address, current));
  }

  @Override
  public void commit() {
    engine.committed(
        Objects.requireNonNull(task), ops, ops.kind(current) == Op.THROW ? thrown : null);
    end();
  }

  @Override
  public void abort() {
    LockstepThread lockstep = thread;
    if (lockstep != null) {
      lockstep.abort();
      engine.release(lockstep);
    }
    for (int entry = undo.count() - 1; entry >= 0; entry--) {
      undo.restore(ops, entry);
    }
    end();
  }

  private void end() {
    undo.clear();
    ops.truncate(0);
    task = null;
    thread = null;
    thrown = null;
    engine.release(this);
  }
}
