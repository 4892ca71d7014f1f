package io.jspex.internal.agent.rewrite;

import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Copies the bodies of a few private intrinsics into their callers, so that the JIT has nothing to
 * replace. These cannot be described instead: their machine code leaves other values in the heap
 * than their bytecode does. Each body is a straight line of calls to ordinary methods.
 */
final class IntrinsicBypass {
  private static final Map<String, Set<String>> BYPASSED =
      Map.of(
          "java/math/BigInteger", Set.of("implMontgomeryMultiply", "implMontgomerySquare"),
          "java/util/DualPivotQuicksort", Set.of("sort", "partition"));

  private static final boolean REPLACES_BUFFER_CHECK = Runtime.version().feature() == 17;

  private IntrinsicBypass() {}

  /**
   * Java 17's first-tier JIT replaces {@code Buffer.checkIndex(i)}, whose load of the limit would
   * then go unseen. {@code checkIndex(i, 1)} does the same, and is left alone.
   */
  static void avoidBufferIndexCheck(ClassNode owner) {
    if (!REPLACES_BUFFER_CHECK || !owner.name.startsWith("java/nio/")) {
      return;
    }
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode node : method.instructions.toArray()) {
        if (node instanceof MethodInsnNode call
            && call.getOpcode() == Opcodes.INVOKEVIRTUAL
            && call.name.equals("checkIndex")
            && call.desc.equals("(I)I")) {
          method.instructions.insertBefore(call, new InsnNode(Opcodes.ICONST_1));
          method.maxStack++;
          call.desc = "(II)I";
        }
      }
    }
  }

  static void apply(ClassNode owner) {
    avoidBufferIndexCheck(owner);
    Set<String> names = BYPASSED.get(owner.name);
    if (names == null) {
      return;
    }
    for (MethodNode callee : owner.methods) {
      if (names.contains(callee.name) && Policy.isIntrinsic(callee) && isStraightLine(callee)) {
        for (MethodNode caller : owner.methods) {
          inlineCalls(owner, caller, callee);
        }
      }
    }
  }

  private static boolean isStraightLine(MethodNode method) {
    int exits = 0;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      exits += MethodWeaver.leavesBlock(node) ? 1 : 0;
    }
    return exits == 1 && (method.access & Opcodes.ACC_STATIC) != 0;
  }

  private static void inlineCalls(ClassNode owner, MethodNode caller, MethodNode callee) {
    int firstLocal = caller.maxLocals;
    int stack = caller.maxStack;
    for (AbstractInsnNode node : caller.instructions.toArray()) {
      if (node instanceof MethodInsnNode call
          && call.owner.equals(owner.name)
          && call.name.equals(callee.name)
          && call.desc.equals(callee.desc)) {
        caller.instructions.insert(node, copyOf(callee, firstLocal).list);
        caller.instructions.remove(node);
        caller.maxLocals = firstLocal + callee.maxLocals;
        caller.maxStack = stack + callee.maxStack;
      }
    }
  }

  private static Code copyOf(MethodNode callee, int firstLocal) {
    Code code = new Code();
    code.spill(Type.getArgumentTypes(callee.desc), firstLocal);
    for (AbstractInsnNode node : callee.instructions.toArray()) {
      if (node instanceof VarInsnNode local) {
        code.add(new VarInsnNode(local.getOpcode(), firstLocal + local.var));
      } else if (node.getOpcode() >= 0 && !MethodWeaver.leavesBlock(node)) {
        code.add(node.clone(Map.of()));
      }
    }
    return code;
  }
}
