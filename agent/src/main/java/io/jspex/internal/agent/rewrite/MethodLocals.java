package io.jspex.internal.agent.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** The locals of a method that has a loop, which trace speculation treats as registers. */
final class MethodLocals {
  private final Original original;
  private final Frame<BasicValue>[] frames;

  private MethodLocals(Original original) {
    this.original = original;
    frames = Constructions.analyse(original.target().owner, original.target().method);
  }

  /** Null for a method without a loop, in which no trace starts. Before any weaving. */
  static @Nullable MethodLocals of(Original original) {
    AbstractInsnNode[] nodes = original.nodes();
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] instanceof JumpInsnNode
          && original.joins().targetOf(i) <= original.joins().placeOf(i)) {
        return new MethodLocals(original);
      }
    }
    return null;
  }

  /** As {@code MethodCode.locals} defines it. */
  int[] describe() {
    AbstractInsnNode[] nodes = original.nodes();
    int[] locals = new int[original.joins().instructions()];
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i].getOpcode() >= 0) {
        int slot =
            nodes[i] instanceof VarInsnNode local
                ? local.var
                : nodes[i] instanceof IincInsnNode increment ? increment.var : -1;
        boolean emptyStack = frames[i] != null && frames[i].getStackSize() == 0;
        locals[original.joins().placeOf(i)] = 2 * (slot + 1) + (emptyStack ? 1 : 0);
      }
    }
    return locals;
  }

  /** Whether a node stores to a local a value that a probe may be given. */
  boolean isProbedStore(int node) {
    int opcode = original.nodes()[node].getOpcode();
    Frame<BasicValue> frame = frames[node];
    if (frame == null || opcode != Opcodes.ASTORE) {
      return frame != null
          && (opcode == Opcodes.IINC || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.DSTORE));
    }
    BasicValue value = frame.getStack(frame.getStackSize() - 1);
    return !(value instanceof Constructions.Unfinished)
        && value.isReference()
        && !startsHandler(node);
  }

  /** The handler that releases a monitor covers itself, and the JIT refuses a call there. */
  private boolean startsHandler(int node) {
    for (int i = node - 1; i >= 0 && original.nodes()[i].getOpcode() < 0; i--) {
      if (original.joins().isHandler(i)) {
        return true;
      }
    }
    return false;
  }
}
