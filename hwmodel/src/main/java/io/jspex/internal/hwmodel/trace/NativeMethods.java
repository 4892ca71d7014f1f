package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.code.Opcodes;
import io.jspex.internal.hwmodel.observe.MethodCode;

/** The fields of a method's description in jspex's own format. */
final class NativeMethods {
  /** JVMS 4.7.3 allows fewer than this many bytes of code. */
  private static final int MOST_INSTRUCTIONS = 1 << 16;

  private static final int LONGEST_INSTRUCTION = 8;

  /** A method has at most 65,535 locals. */
  private static final int LAST_LOCAL = 2 * 0xffff + 1;

  private NativeMethods() {}

  static void write(MethodCode method, BlockWriter out) {
    int count = method.opcodes().length;
    int[] locals = method.locals();
    out.unsigned(method.address());
    out.text(method.name());
    out.reserve(count * LONGEST_INSTRUCTION);
    out.unsigned(count);
    for (int i = 0; i < count; i++) {
      out.unsigned(method.opcodes()[i] & 0xff);
      out.unsigned(2L * (method.targets()[i] + 1) + (method.joins()[i] ? 1 : 0));
      if (locals != null) {
        out.unsigned(locals[i]);
      }
    }
  }

  static MethodCode read(BlockReader in, boolean hasLocals) {
    long address = in.unsigned();
    String name = in.text();
    int count = in.upTo(MOST_INSTRUCTIONS, "number of instructions");
    byte[] opcodes = new byte[count];
    int[] targets = new int[count];
    boolean[] joins = new boolean[count];
    int[] locals = hasLocals ? new int[count] : null;
    for (int i = 0; i < count; i++) {
      int opcode = in.upTo(0xff, "opcode");
      if (!Opcodes.exists(opcode)) {
        throw in.damage("the opcode " + opcode + " is impossible");
      }
      opcodes[i] = (byte) opcode;
      int flow = in.upTo(2 * count + 1, "jump");
      targets[i] = flow / 2 - 1;
      joins[i] = flow % 2 == 1;
      if (locals != null) {
        locals[i] = in.upTo(LAST_LOCAL, "local");
      }
    }
    return new MethodCode(address, name, opcodes, targets, joins, locals);
  }
}
