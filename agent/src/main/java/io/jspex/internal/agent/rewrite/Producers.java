package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.observe.Probe;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/**
 * Finds the instruction or parameter that a stored value comes from, through locals, casts and
 * shuffles of the stack. Compiled code would keep such a value in one register.
 */
final class Producers extends Interpreter<Producers.Produced> {
  /** A value, and its producer as {@link Probe#producer} defines that. */
  record Produced(int size, int producer) implements Value {
    @Override
    public int getSize() {
      return size;
    }

    // A record's own two would link a call site, and so load classes while one is being rewritten.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Produced same && same.size == size && same.producer == producer;
    }

    @Override
    public int hashCode() {
      return producer;
    }
  }

  /** Knows the size of each instruction's result, and does not look at its operands. */
  private final BasicInterpreter types = new BasicInterpreter();

  private final Original original;

  private Producers(Original original) {
    super(Opcodes.ASM9);
    this.original = original;
  }

  /** For each node, the producer of the top of the stack before it. Before any weaving. */
  static int[] of(Original original) {
    Target target = original.target();
    int[] producers = new int[original.nodes().length];
    try {
      Frame<Produced>[] frames =
          new Analyzer<>(new Producers(original)).analyze(target.owner.name, target.method);
      for (int i = 0; i < producers.length; i++) {
        int depth = frames[i] == null ? 0 : frames[i].getStackSize();
        producers[i] = depth == 0 ? Probe.NO_PRODUCER : frames[i].getStack(depth - 1).producer;
      }
    } catch (AnalyzerException e) {
      throw new IllegalArgumentException(
          "the bytecode of " + target.method.name + " is not valid", e);
    }
    return producers;
  }

  private @Nullable Produced resultOf(AbstractInsnNode node, @Nullable BasicValue type) {
    int index = original.target().method.instructions.indexOf(node);
    return type == null ? null : new Produced(type.getSize(), original.joins().placeOf(index));
  }

  @Override
  public @Nullable Produced newValue(@Nullable Type type) {
    int size = type == null ? 1 : type.getSize();
    return size == 0 ? null : new Produced(size, Probe.NO_PRODUCER);
  }

  @Override
  public Produced newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return new Produced(type.getSize(), -1 - local);
  }

  @Override
  public @Nullable Produced newOperation(AbstractInsnNode node) throws AnalyzerException {
    return resultOf(node, types.newOperation(node));
  }

  @Override
  public Produced copyOperation(AbstractInsnNode node, Produced value) {
    return value;
  }

  @Override
  public @Nullable Produced unaryOperation(AbstractInsnNode node, Produced value)
      throws AnalyzerException {
    return node.getOpcode() == Opcodes.CHECKCAST
        ? value
        : resultOf(node, types.unaryOperation(node, null));
  }

  @Override
  public @Nullable Produced binaryOperation(AbstractInsnNode node, Produced left, Produced right)
      throws AnalyzerException {
    return resultOf(node, types.binaryOperation(node, null, null));
  }

  @Override
  public @Nullable Produced ternaryOperation(
      AbstractInsnNode node, Produced array, Produced index, Produced value) {
    return null;
  }

  @Override
  public @Nullable Produced naryOperation(AbstractInsnNode node, List<? extends Produced> values)
      throws AnalyzerException {
    return resultOf(node, types.naryOperation(node, null));
  }

  @Override
  public void returnOperation(AbstractInsnNode node, Produced value, Produced expected) {}

  @Override
  public Produced merge(Produced first, Produced second) {
    return first.equals(second)
        ? first
        : new Produced(Math.min(first.size, second.size), Probe.NO_PRODUCER);
  }
}
