package io.jspex.internal.agent.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.analysis.BasicValue;

/** Repairs a frame's locals and operands wherever a transaction may just have committed in it. */
final class RegisterRepairs {
  private final Frames frames;
  private final Shadows shadows;

  RegisterRepairs(Frames frames, Shadows shadows) {
    this.frames = frames;
    this.shadows = shadows;
  }

  /** A lock may be released in any frame, so the one that began a transaction has to know that. */
  void atLock(TagSpot spot) {
    spot.next.local(Opcodes.LLOAD, shadows.mark()).tags("opened", "(J)J");
    spot.next.local(Opcodes.LSTORE, shadows.mark());
  }

  /** At a {@code monitorexit} or a call of {@code unlock}, whose object is on top of the stack. */
  void atRelease(TagSpot spot) {
    Frames.State verified = frames.before(spot.end);
    if (verified == null) {
      // No lock is elided in a method without frames.
      return;
    }
    if (spot.instruction.getOpcode() == Opcodes.MONITOREXIT) {
      releasing(spot.first);
    } else {
      spot.first.op(Opcodes.DUP).local(Opcodes.LLOAD, shadows.mark());
      spot.first.tags("unlocking", "(" + Code.OBJECT + "J)" + Code.OBJECT);
      spot.first.local(Opcodes.ASTORE, shadows.repairer());
    }
    int result = spot.top() - 1;
    shadows.pin(spot.first, spot.frame, 0, result);
    if (result >= 0 && spot.isTagged(result)) {
      repairTop(spot, spot.last, shadows.ofOperand(result), spot.frame.getStack(result));
    }
    int slot = 0;
    // A local that the stack map has dropped is dead, and must not be loaded.
    for (Object type : verified.locals()) {
      if (slot < spot.frame.getLocals()
          && TaggedValues.isTagged(spot.frame.getLocal(slot))
          && !type.equals(Opcodes.TOP)) {
        spot.last.local(Frames.opcodeFor(type, Opcodes.ILOAD), slot);
        repairTop(spot, spot.last, shadows.ofLocal(slot), spot.frame.getLocal(slot));
        spot.last.local(Frames.opcodeFor(type, Opcodes.ISTORE), slot);
      }
      slot += Frames.slotsOf(type);
    }
    released(spot.last);
  }

  /** At a tagged return from a method that is one critical section. */
  void atReturn(TagSpot spot) {
    releasing(spot.first);
    repairTop(spot, spot.next, shadows.ofOperand(spot.top()), spot.frame.getStack(spot.top()));
    released(spot.next);
  }

  private void releasing(Code code) {
    code.tags("releasing", "()" + Code.OBJECT).local(Opcodes.ASTORE, shadows.repairer());
  }

  private void repairTop(TagSpot spot, Code code, int shadow, BasicValue value) {
    spot.first.local(Opcodes.LLOAD, shadow).tags("keep", "(J)V");
    String type = value.getSize() == 1 ? "I" : "J";
    code.local(Opcodes.LLOAD, shadow).local(Opcodes.ALOAD, shadows.repairer());
    code.tags("repair", "(" + type + "J" + Code.OBJECT + ")" + type);
  }

  private void released(Code code) {
    code.local(Opcodes.ALOAD, shadows.repairer()).tags("released", "(" + Code.OBJECT + ")V");
  }
}
