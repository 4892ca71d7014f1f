package io.jspex.internal.agent.rewrite;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Finds the operands that a frame's copy must have: those that will lie beneath a branch or a call,
 * or be a call's receiver. They have to be copied as they are made. Moving them through spare
 * locals later would change what a {@link NullPointerException} says of them.
 */
final class NeededOperands {
  /** Operands above this one share its bit. */
  private static final int HIGHEST = 63;

  private final AbstractInsnNode[] nodes;
  private final Frame<BasicValue>[] states;
  private final InsnList instructions;

  /** Before each node, a bit for each operand from the bottom. */
  private final long[] needed;

  /** Before any hook is woven in. */
  NeededOperands(Original original, Frame<BasicValue>[] states) {
    nodes = original.nodes();
    this.states = states;
    instructions = original.target().method.instructions;
    needed = new long[nodes.length + 1];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = nodes.length - 1; i >= 0; i--) {
        long before = states[i] == null || states[i].getStackSize() == 0 ? 0 : neededBefore(i);
        changed |= before != needed[i];
        needed[i] = before;
      }
    }
  }

  static boolean isBranch(AbstractInsnNode node) {
    return node instanceof JumpInsnNode jump && ProbeWeaver.isConditional(jump);
  }

  static boolean isCall(AbstractInsnNode node) {
    return node instanceof MethodInsnNode call
        ? !ProbeWeaver.isObjectInit(call)
        : node instanceof InvokeDynamicInsnNode;
  }

  static boolean isDispatched(AbstractInsnNode node) {
    return node.getOpcode() == Opcodes.INVOKEVIRTUAL || node.getOpcode() == Opcodes.INVOKEINTERFACE;
  }

  static boolean isShuffle(AbstractInsnNode node) {
    return node.getOpcode() >= Opcodes.DUP_X1 && node.getOpcode() <= Opcodes.SWAP;
  }

  /** The slots that a shuffle copies. A swap is a {@code dup_x1} whose top is then forgotten. */
  static int widthOf(int shuffle) {
    return shuffle >= Opcodes.DUP2 && shuffle != Opcodes.SWAP ? 2 : 1;
  }

  /** The slots that it puts the copy beneath, besides the originals. */
  static int depthOf(int shuffle) {
    return shuffle == Opcodes.SWAP ? 1 : (shuffle - Opcodes.DUP) % 3;
  }

  /** The operands beneath those of a branch or a call. */
  int beneath(int node) {
    int opcode = nodes[node].getOpcode();
    int taken = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE ? 2 : 1;
    if (nodes[node] instanceof MethodInsnNode call) {
      taken = Type.getArgumentCount(call.desc) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1);
    } else if (nodes[node] instanceof InvokeDynamicInsnNode call) {
      taken = Type.getArgumentCount(call.desc);
    }
    return states[node].getStackSize() - taken;
  }

  /** Such a receiver can be copied at the call itself. */
  boolean hasReceiverOnTop(int node) {
    return isDispatched(nodes[node]) && beneath(node) == states[node].getStackSize() - 1;
  }

  /** Whether the operand on top before a node is needed. */
  boolean needsTopBefore(int node) {
    int size = states[node].getStackSize();
    return size > 0 && (needed[node] & bit(size - 1)) != 0;
  }

  /** Whether a node changes an operand that is needed: the top one, unless it is a shuffle. */
  boolean makesNeeded(int node) {
    int kept = kept(node);
    return kept != Integer.MAX_VALUE
        && states[node + 1].getStackSize() > kept
        && (needed[node + 1] & -bit(kept)) != 0;
  }

  /** Whether a constructor's object is needed where it cannot be reached, beneath the top. */
  boolean buriesNewObject() {
    for (int node = 0; node < nodes.length; node++) {
      if (states[node] != null && nodes[node].getOpcode() == Opcodes.INVOKESPECIAL) {
        int receiver = beneath(node);
        BasicValue object = states[node].getStack(receiver);
        for (int i = 0; object instanceof Constructions.Unfinished && i < receiver - 1; i++) {
          if (object.equals(states[node].getStack(i)) && (needed[node + 1] & bit(i)) != 0) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static long bit(int operand) {
    return 1L << Math.min(operand, HIGHEST);
  }

  private static long lowest(int operands) {
    return operands > HIGHEST ? -1 : (1L << operands) - 1;
  }

  private long neededBefore(int node) {
    AbstractInsnNode instruction = nodes[node];
    long before = neededAfter(node) & lowest(kept(node));
    if (isBranch(instruction) || isCall(instruction)) {
      before |=
          lowest(beneath(node) + (isDispatched(instruction) && !hasReceiverOnTop(node) ? 1 : 0));
    } else if (isShuffle(instruction) && makesNeeded(node)) {
      before |= -bit(kept(node));
    }
    return before & lowest(states[node].getStackSize());
  }

  private long neededAfter(int node) {
    AbstractInsnNode instruction = nodes[node];
    if (instruction instanceof JumpInsnNode jump) {
      return at(jump.label) | (jump.getOpcode() == Opcodes.GOTO ? 0 : needed[node + 1]);
    } else if (instruction instanceof TableSwitchInsnNode table) {
      return at(table.dflt) | atAny(table.labels);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      return at(lookup.dflt) | atAny(lookup.labels);
    }
    return MethodWeaver.leavesBlock(instruction) ? 0 : needed[node + 1];
  }

  private long at(LabelNode label) {
    return needed[instructions.indexOf(label)];
  }

  private long atAny(List<LabelNode> labels) {
    long any = 0;
    for (LabelNode label : labels) {
      any |= at(label);
    }
    return any;
  }

  /** How many operands, from the bottom, a node certainly leaves as they are. */
  private int kept(int node) {
    AbstractInsnNode instruction = nodes[node];
    int opcode = instruction.getOpcode();
    Frame<BasicValue> before = states[node];
    if (opcode < 0
        || opcode == Opcodes.MONITORENTER
        || opcode == Opcodes.MONITOREXIT
        || instruction instanceof JumpInsnNode
        || MethodWeaver.leavesBlock(instruction)) {
      return Integer.MAX_VALUE;
    } else if (isShuffle(instruction)) {
      int kept = before.getStackSize();
      for (int slots = widthOf(opcode) + depthOf(opcode); slots > 0; ) {
        slots -= before.getStack(--kept).getSize();
      }
      return kept;
    }
    // Anything else pushes one value at most, and to copy the top without need does no harm.
    return Math.max(0, states[node + 1].getStackSize() - 1);
  }
}
