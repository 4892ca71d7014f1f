package io.jspex.internal.hwmodel.fetch;

import com.carrotsearch.hppc.IntLongHashMap;
import io.jspex.internal.hwmodel.code.CodeMap;
import io.jspex.internal.hwmodel.code.Opcodes;

/**
 * The address that each block's prefetch instruction names. A direct call is linked when it first
 * runs, as in the JVM, and has no target before that.
 */
final class BlockTargets {
  private final CodeMap code;
  private final IntLongHashMap callees = new IntLongHashMap();

  /** The block whose direct call was the latest instruction, or NONE. */
  private int caller = CodeMap.NONE;

  BlockTargets(CodeMap code) {
    this.code = code;
  }

  /** NONE for a block that ends in a return, switch, throw or virtual call, or in a join. */
  long of(int block) {
    long target = code.target(block);
    return target != CodeMap.NONE ? target : callees.getOrDefault(block, CodeMap.NONE);
  }

  /** Follows execution, one instruction at a time. */
  void execute(long address, int instruction) {
    if (caller != CodeMap.NONE && code.startsMethod(address)) {
      callees.put(caller, address);
    }
    boolean calls = Opcodes.isDirectCall(code.opcode(instruction));
    caller = calls ? code.blockOf(instruction) : CodeMap.NONE;
  }

  /** The next instruction is not the successor of the last. */
  void interrupt() {
    caller = CodeMap.NONE;
  }
}
