package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.swarm.ScriptedTask.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a scripted task against a map of words, in which a missing word is 0. */
final class ScriptedRun implements Execution {
  private static final Step FINISH = new Step(Op.FINISH, 1, 0);

  private record OldValue(long address, long value) {}

  final ScriptedTask task;
  final List<Long> loaded = new ArrayList<>();
  final List<ScriptedTask> enqueued = new ArrayList<>();
  boolean threw;
  long executed;

  private final Map<Long, Long> memory;
  private final Rig rig;
  private final Deque<OldValue> undo = new ArrayDeque<>();
  private Step step = FINISH;
  private int index = -1;
  private long digest;
  private boolean returning;

  ScriptedRun(ScriptedTask task, Map<Long, Long> memory, Rig rig) {
    this.task = task;
    this.memory = memory;
    this.rig = rig;
  }

  void runToEnd(@Nullable OpSink sink) {
    Op op;
    do {
      op = next();
      if (sink != null) {
        report(op, sink);
      }
      if (op == Op.LOAD || op == Op.STORE) {
        retire();
      }
    } while (op != Op.FINISH && op != Op.THROW);
  }

  private void report(Op op, OpSink sink) {
    sink.execute(instructions());
    switch (op) {
      case LOAD, STORE -> sink.access(address(), Long.BYTES, op == Op.STORE, site());
      case ALLOCATE -> place(sink.allocate(size()));
      case ENQUEUE -> sink.enqueue(child());
      default -> {}
    }
  }

  @Override
  public Op next() {
    step = ++index < task.steps.size() && !returning ? task.steps.get(index) : FINISH;
    executed += step.instructions();
    threw = step.op() == Op.THROW;
    if (step.op() == Op.ENQUEUE) {
      enqueued.add(child());
    }
    return step.op() == Op.LOST && task.attempts > step.operand() ? Op.COMPUTE : step.op();
  }

  @Override
  public int instructions() {
    return step.instructions();
  }

  @Override
  public int site() {
    return task.siteOf(index);
  }

  @Override
  public long address() {
    return step.operand();
  }

  @Override
  public long size() {
    return step.op() == Op.ALLOCATE ? step.operand() : Long.BYTES;
  }

  @Override
  public ScriptedTask child() {
    return task.children.get((int) step.operand());
  }

  @Override
  public void place(long address) {}

  @Override
  public void retire() {
    long value = memory.getOrDefault(address(), 0L);
    if (step.op() == Op.STORE) {
      undo.push(new OldValue(address(), value));
      write(
          address(),
          step.value().applyAsLong(digest, loaded.isEmpty() ? 0 : loaded.get(loaded.size() - 1)));
    } else {
      loaded.add(value);
      digest = 31 * digest + value;
      returning = step.guard().test(value);
    }
  }

  private void write(long address, long value) {
    if (value == 0) {
      memory.remove(address);
    } else {
      memory.put(address, value);
    }
  }

  @Override
  public String locationAt(long address) {
    return "word " + address;
  }

  @Override
  public void commit() {
    rig.commits.add(this);
  }

  @Override
  public void abort() {
    undo.forEach(old -> write(old.address(), old.value()));
    rig.aborted.add(task.name);
  }
}
