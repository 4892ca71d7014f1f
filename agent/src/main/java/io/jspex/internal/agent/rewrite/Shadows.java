package io.jspex.internal.agent.rewrite;

import java.util.Arrays;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** The added locals that hold the tags of a method's locals and operands. */
final class Shadows {
  private static final int NONE = -1;

  private final Frames frames;
  private final int[] ofLocal;
  private final int[] ofOperand;
  private int mark = NONE;
  private int repairer = NONE;
  private int twoLongs = NONE;

  /** Gives a shadow to each local that is ever tagged. Operands get theirs when first used. */
  Shadows(Frames frames, Frame<BasicValue>[] values) {
    this.frames = frames;
    ofLocal = new int[values[0].getLocals()];
    ofOperand = new int[values[0].getMaxStackSize()];
    Arrays.fill(ofLocal, NONE);
    Arrays.fill(ofOperand, NONE);
    for (Frame<BasicValue> frame : values) {
      for (int slot = 0; frame != null && slot < ofLocal.length; slot++) {
        if (ofLocal[slot] == NONE && TaggedValues.isTagged(frame.getLocal(slot))) {
          ofLocal[slot] = frames.addLocal(Opcodes.LONG);
        }
      }
    }
  }

  boolean covers(int local) {
    return ofLocal[local] != NONE;
  }

  int ofLocal(int local) {
    return ofLocal[local];
  }

  /** By its depth from the bottom of the stack, where a long counts as one. */
  int ofOperand(int index) {
    if (ofOperand[index] == NONE) {
      ofOperand[index] = frames.addLocal(Opcodes.LONG);
    }
    return ofOperand[index];
  }

  /** Pushes an operand's tag. */
  Code push(Code code, Frame<BasicValue> frame, int index) {
    return TaggedValues.isTagged(frame.getStack(index))
        ? code.local(Opcodes.LLOAD, ofOperand(index))
        : code.op(Opcodes.LCONST_0);
  }

  /** Pops an operand's tag. */
  void set(Code code, int index) {
    code.local(Opcodes.LSTORE, ofOperand(index));
  }

  /** Pins the operands from {@code first} up to {@code end}. */
  void pin(Code code, Frame<BasicValue> frame, int first, int end) {
    for (int index = first; index < end; index++) {
      if (TaggedValues.isTagged(frame.getStack(index))) {
        push(code, frame, index).tags("pin", "(J)V");
      }
    }
  }

  /** The first of two locals. The spare ones would not do: by now frames may say what they hold. */
  int twoLongs() {
    if (twoLongs == NONE) {
      twoLongs = frames.addLocal(Opcodes.LONG);
      frames.addLocal(Opcodes.LONG);
    }
    return twoLongs;
  }

  /** The local for what {@code JspexTags.opened} returns. */
  int mark() {
    mark = mark == NONE ? frames.addLocal(Opcodes.LONG) : mark;
    return mark;
  }

  /** The local for what {@code JspexTags.releasing} returns. */
  int repairer() {
    repairer = repairer == NONE ? frames.addLocal("java/lang/Object") : repairer;
    return repairer;
  }
}
