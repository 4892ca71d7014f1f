package io.jspex.internal.agent.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/**
 * Follows uninitialised objects through a method, because the verifier lets no hook be given one
 * (JVMS 4.10.2.4). Compilers differ in how they shuffle them, so this is a data-flow analysis.
 */
final class Constructions {
  /** What an instruction does with an object under construction. */
  enum Role {
    /** A constructor call that leaves the new object on top of the stack. */
    COMPLETES_TOP,
    /** The call of {@code super(...)}, after which local 0 is {@code this}. */
    INITIALISES_THIS,
    /** A store into {@code this} before that call. */
    EARLY_STORE,
    /** Nothing can reach this constructor call or store. */
    DEAD
  }

  /** An object whose constructor has not been called. Each {@code new} has a type of its own. */
  static final class Unfinished extends BasicValue {
    /** The index of the {@code new}, or -1 for a constructor's own object. */
    final int node;

    Unfinished(int node) {
      super(Type.getObjectType("new " + node));
      this.node = node;
    }
  }

  private static final BasicValue THIS = new Unfinished(-1);

  private Constructions() {}

  /** The role of each of a method's nodes, most of which have none. */
  static @Nullable Role[] rolesIn(Target target, AbstractInsnNode[] nodes) {
    @Nullable Role[] roles = new Role[nodes.length];
    if (!target.record.isApplication()) {
      assumeJavac(target, nodes, roles);
    } else if (callsConstructor(nodes)) {
      Frame<BasicValue>[] frames = analyse(target.owner, target.method);
      for (int i = 0; i < nodes.length; i++) {
        if (isConstructorCall(nodes[i])) {
          roles[i] =
              frames[i] == null
                  ? Role.DEAD
                  : roleOfCall((MethodInsnNode) nodes[i], frames[i], target.owner);
        } else if (nodes[i].getOpcode() == Opcodes.PUTFIELD) {
          roles[i] =
              frames[i] == null
                  ? Role.DEAD
                  : THIS.equals(fromTop(frames[i], 1)) ? Role.EARLY_STORE : null;
        }
      }
    }
    return roles;
  }

  /** The JDK's classes come from javac, whose constructions nest, and start-up has to be quick. */
  private static void assumeJavac(Target target, AbstractInsnNode[] nodes, @Nullable Role[] roles) {
    boolean beforeSuper = target.method.name.equals("<init>");
    int unfinished = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i].getOpcode() == Opcodes.NEW) {
        unfinished++;
      } else if (isConstructorCall(nodes[i]) && unfinished > 0) {
        unfinished--;
        roles[i] = Role.COMPLETES_TOP;
      } else if (isConstructorCall(nodes[i])) {
        beforeSuper = false;
        boolean callsSuper = !((MethodInsnNode) nodes[i]).owner.equals(target.owner.name);
        roles[i] = callsSuper ? Role.INITIALISES_THIS : null;
      } else if (beforeSuper
          && nodes[i].getOpcode() == Opcodes.PUTFIELD
          && ((FieldInsnNode) nodes[i]).owner.equals(target.owner.name)) {
        roles[i] = Role.EARLY_STORE;
      }
    }
  }

  private static @Nullable Role roleOfCall(
      MethodInsnNode call, Frame<BasicValue> frame, ClassNode owner) {
    int arguments = Type.getArgumentCount(call.desc);
    BasicValue receiver = fromTop(frame, arguments);
    if (THIS.equals(receiver)) {
      boolean callsSuper = !call.owner.equals(owner.name);
      return callsSuper && THIS.equals(frame.getLocal(0)) ? Role.INITIALISES_THIS : null;
    }
    boolean copyBelow =
        frame.getStackSize() > arguments + 1 && fromTop(frame, arguments + 1).equals(receiver);
    return copyBelow ? Role.COMPLETES_TOP : null;
  }

  private static BasicValue fromTop(Frame<BasicValue> frame, int depth) {
    return frame.getStack(frame.getStackSize() - 1 - depth);
  }

  private static boolean callsConstructor(AbstractInsnNode[] nodes) {
    for (AbstractInsnNode node : nodes) {
      if (isConstructorCall(node)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isConstructorCall(AbstractInsnNode node) {
    return node instanceof MethodInsnNode call && call.name.equals("<init>");
  }

  /** The types before each node; null for one that nothing reaches. */
  static Frame<BasicValue>[] analyse(ClassNode owner, MethodNode method) {
    Analyzer<BasicValue> analyzer =
        new Analyzer<>(new Values(method)) {
          @Override
          protected Frame<BasicValue> newFrame(int locals, int stack) {
            return new InitialisingFrame(locals, stack);
          }

          @Override
          protected Frame<BasicValue> newFrame(Frame<? extends BasicValue> frame) {
            return newFrame(frame.getLocals(), frame.getMaxStackSize()).init(frame);
          }
        };
    try {
      return analyzer.analyze(owner.name, method);
    } catch (AnalyzerException e) {
      throw new IllegalArgumentException("the bytecode of " + method.name + " is not valid", e);
    }
  }

  /** Gives {@code this} in a constructor, and each {@code new}, a type of its own. */
  private static final class Values extends BasicInterpreter {
    private final MethodNode method;

    Values(MethodNode method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
      return local == 0 && method.name.equals("<init>")
          ? THIS
          : super.newParameterValue(isInstanceMethod, local, type);
    }

    @Override
    public BasicValue newOperation(AbstractInsnNode node) throws AnalyzerException {
      return node.getOpcode() == Opcodes.NEW
          ? new Unfinished(method.instructions.indexOf(node))
          : super.newOperation(node);
    }
  }

  /** A constructor call turns every copy of its receiver into an ordinary reference. */
  private static final class InitialisingFrame extends Frame<BasicValue> {
    InitialisingFrame(int locals, int stack) {
      super(locals, stack);
    }

    @Override
    public void execute(AbstractInsnNode node, Interpreter<BasicValue> interpreter)
        throws AnalyzerException {
      if (!isConstructorCall(node)) {
        super.execute(node, interpreter);
        return;
      }
      BasicValue receiver = fromTop(this, Type.getArgumentCount(((MethodInsnNode) node).desc));
      super.execute(node, interpreter);
      for (int i = 0; i < getLocals(); i++) {
        if (receiver.equals(getLocal(i))) {
          setLocal(i, BasicValue.REFERENCE_VALUE);
        }
      }
      for (int i = 0; i < getStackSize(); i++) {
        if (receiver.equals(getStack(i))) {
          setStack(i, BasicValue.REFERENCE_VALUE);
        }
      }
    }
  }
}
