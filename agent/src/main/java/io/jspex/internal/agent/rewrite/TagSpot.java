package io.jspex.internal.agent.rewrite;

import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** An original instruction, and the code that keeps its tags. Other hooks go in between. */
final class TagSpot {
  final AbstractInsnNode instruction;

  /** What the locals and operands are before it. */
  final Frame<BasicValue> frame;

  /** Comes before all the instruction's other hooks. */
  final Code first = new Code();

  /** Comes between those and the instruction. */
  final Code next = new Code();

  /** Comes after the instruction and all its hooks. */
  final Code last = new Code();

  final LabelNode start = new LabelNode();
  final LabelNode end = new LabelNode();

  TagSpot(InsnList instructions, AbstractInsnNode instruction, Frame<BasicValue> frame) {
    this.instruction = instruction;
    this.frame = frame;
    instructions.insertBefore(instruction, start);
    instructions.insert(instruction, end);
  }

  /** The index of the operand on top of the stack. */
  int top() {
    return frame.getStackSize() - 1;
  }

  boolean isTagged(int operand) {
    return TaggedValues.isTagged(frame.getStack(operand));
  }

  void insertInto(InsnList instructions) {
    instructions.insert(start, first.list);
    instructions.insertBefore(instruction, next.list);
    instructions.insert(end, last.list);
  }
}
