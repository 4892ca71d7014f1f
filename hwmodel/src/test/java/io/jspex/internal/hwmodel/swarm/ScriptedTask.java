package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import java.util.ArrayList;
import java.util.List;

/** A task written as a list of steps, so that a machine can be tested without the agent. */
final class ScriptedTask implements TaskDescriptor {
  /** The operand is an address, a size, an index of a child or a number of attempts. */
  record Step(Op op, int instructions, long operand, long value, boolean guard) {}

  final List<Step> steps = new ArrayList<>();
  final List<ScriptedTask> children = new ArrayList<>();
  final String name;
  int attempts;

  private final Rig rig;
  private final long timestamp;
  private final int site;
  private boolean hasHint;
  private long hint;
  private int argumentWords;

  ScriptedTask(Rig rig, String name, long timestamp, int site) {
    this.rig = rig;
    this.name = name;
    this.timestamp = timestamp;
    this.site = site;
  }

  ScriptedTask on(int tile) {
    return withHint(rig.hintFor(tile));
  }

  ScriptedTask withHint(long value) {
    hasHint = true;
    hint = value;
    return this;
  }

  ScriptedTask withArguments(int words) {
    argumentWords = words;
    return this;
  }

  ScriptedTask compute(int instructions) {
    return add(new Step(Op.COMPUTE, instructions, 0, 0, false));
  }

  ScriptedTask load(long address) {
    return add(new Step(Op.LOAD, 1, address, 0, false));
  }

  ScriptedTask returnIfOdd(long address) {
    return add(new Step(Op.LOAD, 1, address, 0, true));
  }

  /** Stores the value plus a digest of all that the task has loaded, which is 0 for zeros. */
  ScriptedTask store(long address, long value) {
    return add(new Step(Op.STORE, 1, address, value, false));
  }

  ScriptedTask allocate(int bytes) {
    return add(new Step(Op.ALLOCATE, 1, bytes, 0, false));
  }

  ScriptedTask enqueue(ScriptedTask child) {
    return enqueue(child, 1);
  }

  ScriptedTask enqueue(ScriptedTask child, int instructions) {
    children.add(child);
    return add(new Step(Op.ENQUEUE, instructions, children.size() - 1, 0, false));
  }

  ScriptedTask fail() {
    return add(new Step(Op.THROW, 1, 0, 0, false));
  }

  ScriptedTask print() {
    return add(new Step(Op.IRREVOCABLE, 1, 0, 0, false));
  }

  ScriptedTask getLost(int times) {
    return add(new Step(Op.LOST, 1, times, 0, false));
  }

  private ScriptedTask add(Step step) {
    steps.add(step);
    return this;
  }

  int siteOf(int step) {
    return site + 1 + step;
  }

  @Override
  public long timestamp() {
    return timestamp;
  }

  @Override
  public boolean hasHint() {
    return hasHint;
  }

  @Override
  public long hint() {
    return hint;
  }

  @Override
  public int argumentWords() {
    return argumentWords;
  }

  @Override
  public int site() {
    return site;
  }

  @Override
  public Execution start() {
    attempts++;
    rig.started.add(name);
    return new ScriptedRun(this, rig.memory, rig);
  }

  @Override
  public boolean runIrrevocably(OpSink sink) {
    ScriptedRun run = new ScriptedRun(this, rig.memory, rig);
    run.runToEnd(sink);
    run.commit();
    return !run.threw;
  }

  @Override
  public String toString() {
    return name;
  }
}
