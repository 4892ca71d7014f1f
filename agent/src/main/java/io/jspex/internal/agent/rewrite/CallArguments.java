package io.jspex.internal.agent.rewrite;

import com.carrotsearch.hppc.IntArrayList;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call's arguments, moved into spare locals so that hooks can be given some of them. */
final class CallArguments {
  static final int MAX_REFERENCES = 3;
  static final int MAX_INTEGERS = 4;

  private final Code code;
  private final Type[] types;
  private final int[] locals;
  private final IntArrayList references = new IntArrayList();
  private final IntArrayList integers = new IntArrayList();

  CallArguments(Target target, MethodInsnNode call, Code code) {
    this.code = code;
    types = Type.getArgumentTypes(call.desc);
    locals = code.spill(types, target.firstSpareLocal);
    target.useSpareLocals(2 * types.length);
    for (int i = 0; i < types.length; i++) {
      if (Code.isReference(types[i])) {
        references.add(i);
      } else if (Code.isInteger(types[i])) {
        integers.add(i);
      }
    }
  }

  int references() {
    return Math.min(references.size(), MAX_REFERENCES);
  }

  int integers() {
    return Math.min(integers.size(), MAX_INTEGERS);
  }

  /** Pushes the reference argument of that rank, or null if there is none. */
  void pushReference(int rank) {
    if (rank < references.size()) {
      code.load(types[references.get(rank)], locals[references.get(rank)]);
    } else {
      code.op(Opcodes.ACONST_NULL);
    }
  }

  /** Pushes the integer argument of that rank as a {@code long}, or zero if there is none. */
  void pushInteger(int rank) {
    if (rank < integers.size()) {
      code.loadAsLong(types[integers.get(rank)], locals[integers.get(rank)]);
    } else {
      code.op(Opcodes.LCONST_0);
    }
  }

  /** Puts the arguments back on the stack. */
  Code restore() {
    return code.loadAll(types, locals);
  }
}
