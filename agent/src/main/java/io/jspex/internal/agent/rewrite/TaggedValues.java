package io.jspex.internal.agent.rewrite;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Finds the locals and operands of a method that may hold a loaded integer, plus or minus
 * something. Only those need a tag.
 */
final class TaggedValues extends BasicInterpreter {
  private static final BasicValue TAGGED_INT = new Distinct("tagged int", 1);
  private static final BasicValue TAGGED_LONG = new Distinct("tagged long", 2);

  /** Values are compared by their types, so each of these has a type of its own. */
  private static final class Distinct extends BasicValue {
    private final int size;

    Distinct(String name, int size) {
      super(Type.getObjectType(name));
      this.size = size;
    }

    @Override
    public int getSize() {
      return size;
    }
  }

  TaggedValues() {
    super(Opcodes.ASM9);
  }

  static boolean isTagged(BasicValue value) {
    return TAGGED_INT.equals(value) || TAGGED_LONG.equals(value);
  }

  static boolean isInteger(BasicValue value) {
    return isTagged(tagged(value));
  }

  /** Narrower types are cut down as they are stored or passed, which no addition repairs. */
  static boolean canCarryTag(Type type) {
    return type.getSort() == Type.INT || type.getSort() == Type.LONG;
  }

  /** The values before each node; null for one that nothing reaches. */
  Frame<BasicValue>[] analyse(Target target) {
    try {
      return new Analyzer<>(this).analyze(target.owner.name, target.method);
    } catch (AnalyzerException e) {
      throw invalid(e);
    }
  }

  Frame<BasicValue> after(AbstractInsnNode instruction, Frame<BasicValue> before) {
    Frame<BasicValue> frame = new Frame<>(before);
    try {
      frame.execute(instruction, this);
    } catch (AnalyzerException e) {
      throw invalid(e);
    }
    return frame;
  }

  /** For each operand after an instruction, which operand before it that is a copy of, or -1. */
  @SuppressWarnings("ReferenceEquality")
  int[] origins(AbstractInsnNode instruction, Frame<BasicValue> before) {
    Frame<BasicValue> marked = new Frame<>(before);
    for (int i = 0; i < marked.getStackSize(); i++) {
      marked.setStack(i, new Distinct("operand", before.getStack(i).getSize()));
    }
    Frame<BasicValue> result = after(instruction, marked);
    int[] origins = new int[result.getStackSize()];
    for (int i = 0; i < origins.length; i++) {
      origins[i] = marked.getStackSize() - 1;
      while (origins[i] >= 0 && marked.getStack(origins[i]) != result.getStack(i)) {
        origins[i]--;
      }
    }
    return origins;
  }

  private static IllegalArgumentException invalid(AnalyzerException cause) {
    return new IllegalArgumentException("the bytecode is not valid", cause);
  }

  private static BasicValue tagged(BasicValue value) {
    if (BasicValue.INT_VALUE.equals(value)) {
      return TAGGED_INT;
    }
    return BasicValue.LONG_VALUE.equals(value) ? TAGGED_LONG : value;
  }

  private BasicValue loaded(Type type) {
    return canCarryTag(type) ? tagged(newValue(type)) : newValue(type);
  }

  @Override
  public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return loaded(type);
  }

  @Override
  public BasicValue newOperation(AbstractInsnNode node) throws AnalyzerException {
    return node instanceof FieldInsnNode field
        ? loaded(Type.getType(field.desc))
        : super.newOperation(node);
  }

  @Override
  public BasicValue unaryOperation(AbstractInsnNode node, BasicValue value)
      throws AnalyzerException {
    return switch (node.getOpcode()) {
      case GETFIELD -> newOperation(node);
      case IINC -> value;
      default -> super.unaryOperation(node, value);
    };
  }

  @Override
  public BasicValue binaryOperation(AbstractInsnNode node, BasicValue left, BasicValue right)
      throws AnalyzerException {
    BasicValue result = super.binaryOperation(node, left, right);
    return switch (node.getOpcode()) {
      case IALOAD, LALOAD -> tagged(result);
      case IADD, LADD -> isTagged(left) || isTagged(right) ? tagged(result) : result;
      case ISUB, LSUB -> isTagged(left) ? tagged(result) : result;
      default -> result;
    };
  }

  @Override
  public BasicValue naryOperation(AbstractInsnNode node, List<? extends BasicValue> values)
      throws AnalyzerException {
    return node instanceof MethodInsnNode call
        ? loaded(Type.getReturnType(call.desc))
        : super.naryOperation(node, values);
  }

  @Override
  public BasicValue merge(BasicValue one, BasicValue other) {
    return isTagged(one) || isTagged(other)
        ? super.merge(tagged(one), tagged(other))
        : super.merge(one, other);
  }
}
