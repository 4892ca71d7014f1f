package io.jspex.internal.hwmodel.value.traces;

import org.jspecify.annotations.Nullable;

/** What each instruction of a method means to traces. */
final class TracedMethod {
  static final int INSTRUCTION_BYTES = 4;

  // An instruction's traits. Above them is the local that it names.
  static final int BACKWARD = 1;

  /** Calls, returns and their like, which no trace may hold. */
  static final int LEAVES = 2;

  static final int RETURNS = 4;
  static final int JUMPS = 8;
  static final int READS_LOCAL = 16;
  static final int WRITES_LOCAL = 32;

  /** The value that it stores has more than 32 bits. */
  static final int WIDE = 64;

  /** The operand stack is empty before it, so locals and the heap hold all the state. */
  static final int STARTS_STATEMENT = 128;

  static final int LOCAL_SHIFT = 8;

  // JVMS 17, chapter 7.
  private static final int ALOAD = 25;
  private static final int ISTORE = 54;
  private static final int FSTORE = 56;
  private static final int IINC = 132;
  private static final int JSR = 168;
  private static final int RET = 169;
  private static final int TABLESWITCH = 170;
  private static final int LOOKUPSWITCH = 171;
  private static final int IRETURN = 172;
  private static final int RETURN = 177;
  private static final int INVOKEVIRTUAL = 182;
  private static final int INVOKEDYNAMIC = 186;
  private static final int ATHROW = 191;
  private static final int MONITORENTER = 194;
  private static final int MONITOREXIT = 195;

  final long address;
  final int[] traits;

  /** How many instructions from each one on neither loop, return nor store to a local. */
  final int[] plain;

  final int locals;

  /** The arrays are those of a {@code MethodCode}. */
  TracedMethod(long address, byte[] opcodes, int[] targets, int @Nullable [] described) {
    this.address = address;
    traits = new int[opcodes.length];
    plain = new int[opcodes.length + 1];
    int slots = 0;
    for (int place = opcodes.length - 1; place >= 0; place--) {
      int opcode = opcodes[place] & 0xff;
      int all = flowOf(opcode, targets[place], place);
      if (described != null) {
        int local = described[place] / 2 - 1;
        all |= described[place] % 2 == 1 ? STARTS_STATEMENT : 0;
        all |= local < 0 ? 0 : useOfLocal(opcode) | local << LOCAL_SHIFT;
        slots = Math.max(slots, local + 1);
      }
      traits[place] = all;
      plain[place] = (all & (BACKWARD | RETURNS | WRITES_LOCAL)) != 0 ? 0 : plain[place + 1] + 1;
    }
    locals = slots;
  }

  private static int flowOf(int opcode, int target, int place) {
    if (opcode >= IRETURN && opcode <= RETURN) {
      return LEAVES | RETURNS;
    } else if ((opcode >= INVOKEVIRTUAL && opcode <= INVOKEDYNAMIC)
        || opcode == ATHROW
        || opcode == MONITORENTER
        || opcode == MONITOREXIT
        || opcode == JSR
        || opcode == RET) {
      return LEAVES;
    } else if (target >= 0) {
      return JUMPS | (target <= place ? BACKWARD : 0);
    }
    return opcode == TABLESWITCH || opcode == LOOKUPSWITCH ? JUMPS : 0;
  }

  private static int useOfLocal(int opcode) {
    if (opcode == IINC) {
      return READS_LOCAL | WRITES_LOCAL;
    } else if (opcode <= ALOAD || opcode == RET) {
      return READS_LOCAL;
    }
    return WRITES_LOCAL | (opcode == ISTORE || opcode == FSTORE ? 0 : WIDE);
  }

  long addressOf(int place) {
    return address + (long) place * INSTRUCTION_BYTES;
  }
}
