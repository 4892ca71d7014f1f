package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/** A task written as a list of steps, so that a machine can be tested without the agent. */
final class ScriptedTask implements TaskDescriptor {
  /**
   * The operand is an address, a size, an index of a child or a number of attempts. A store's value
   * comes from the digest of all loads and from the last; a guard makes the task return.
   */
  record Step(
      Op op, int instructions, long operand, LongBinaryOperator value, LongPredicate guard) {
    Step(Op op, int instructions, long operand) {
      this(op, instructions, operand, (digest, last) -> 0, loaded -> false);
    }
  }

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
  private int realm;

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

  /** Its children, so far, go with it. */
  ScriptedTask inRealm(int number) {
    realm = number;
    children.forEach(child -> child.inRealm(number));
    return this;
  }

  @Override
  public int realm() {
    return realm;
  }

  ScriptedTask withArguments(int words) {
    argumentWords = words;
    return this;
  }

  ScriptedTask compute(int instructions) {
    return add(new Step(Op.COMPUTE, instructions, 0));
  }

  ScriptedTask load(long address) {
    return add(new Step(Op.LOAD, 1, address));
  }

  ScriptedTask returnIfOdd(long address) {
    return returnIf(address, loaded -> (loaded & 1) != 0);
  }

  ScriptedTask returnIf(long address, LongPredicate guard) {
    return add(new Step(Op.LOAD, 1, address, (digest, last) -> 0, guard));
  }

  ScriptedTask update(long address, LongUnaryOperator change) {
    return load(address)
        .add(
            new Step(
                Op.STORE, 1, address, (digest, last) -> change.applyAsLong(last), loaded -> false));
  }

  /** Stores the value plus a digest of all that the task has loaded, which is 0 for zeros. */
  ScriptedTask store(long address, long value) {
    return add(new Step(Op.STORE, 1, address, (digest, last) -> value + digest, loaded -> false));
  }

  ScriptedTask allocate(int bytes) {
    return add(new Step(Op.ALLOCATE, 1, bytes));
  }

  ScriptedTask enqueue(ScriptedTask child) {
    return enqueue(child, 1);
  }

  ScriptedTask enqueue(ScriptedTask child, int instructions) {
    children.add(child);
    return add(new Step(Op.ENQUEUE, instructions, children.size() - 1));
  }

  ScriptedTask fail() {
    return add(new Step(Op.THROW, 1, 0));
  }

  ScriptedTask print() {
    return add(new Step(Op.IRREVOCABLE, 1, 0));
  }

  ScriptedTask getLost(int times) {
    return add(new Step(Op.LOST, 1, times));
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
