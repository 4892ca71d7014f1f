package io.jspex.internal.hwmodel.limits;

import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import java.util.ArrayList;
import java.util.List;

/** A task with fixed steps. A load, store or enqueue is one instruction. */
final class Script implements TaskDescriptor {
  sealed interface Step {}

  record Compute(int instructions) implements Step {}

  record Access(long address, int size, boolean write, int site) implements Step {}

  record Enqueue(Script child) implements Step {}

  record Call(Runnable action) implements Step {}

  final List<Step> steps = new ArrayList<>();
  private final long timestamp;
  private boolean throwing;

  private Script(long timestamp) {
    this.timestamp = timestamp;
  }

  static Script at(long timestamp) {
    return new Script(timestamp);
  }

  Script then(Step step) {
    steps.add(step);
    return this;
  }

  Script compute(int instructions) {
    return then(new Compute(instructions));
  }

  Script load(long address, int size, int site) {
    return then(new Access(address, size, false, site));
  }

  Script store(long address, int size) {
    return then(new Access(address, size, true, 1));
  }

  Script enqueue(Script child) {
    return then(new Enqueue(child));
  }

  Script thenThrow() {
    throwing = true;
    return this;
  }

  @Override
  public boolean runIrrevocably(OpSink sink) {
    for (Step step : steps) {
      if (step instanceof Compute compute) {
        sink.execute(compute.instructions());
      } else if (step instanceof Access access) {
        sink.execute(1);
        sink.access(access.address(), access.size(), access.write(), access.site());
      } else if (step instanceof Enqueue enqueue) {
        sink.execute(1);
        sink.enqueue(enqueue.child());
      } else if (step instanceof Call call) {
        call.action().run();
      }
    }
    return !throwing;
  }

  @Override
  public long timestamp() {
    return timestamp;
  }

  @Override
  public boolean hasHint() {
    return false;
  }

  @Override
  public long hint() {
    return 0;
  }

  @Override
  public int argumentWords() {
    return 0;
  }

  @Override
  public int site() {
    return 1;
  }

  @Override
  public Execution start() {
    throw new AssertionError("the study never speculates");
  }
}
