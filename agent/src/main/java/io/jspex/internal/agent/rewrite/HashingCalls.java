package io.jspex.internal.agent.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;

/** In a repeatable run, fixes an object's identity hash before the program can draw one. */
final class HashingCalls {
  private HashingCalls() {}

  static void weave(Target target, AbstractInsnNode[] nodes) {
    InsnList instructions = target.method.instructions;
    for (AbstractInsnNode node : nodes) {
      if (node instanceof MethodInsnNode call && mayDrawHash(call)) {
        Code hook = new Code().op(Opcodes.DUP);
        instructions.insertBefore(
            call, hook.call(Code.HASHING_PROBES, "hash", "(" + Code.OBJECT + ")V").list);
      } else if (node instanceof MultiANewArrayInsnNode nested) {
        Code hook = new Code().op(Opcodes.DUP).push(nested.dims);
        instructions.insert(
            node, hook.call(Code.HASHING_PROBES, "hashRows", "(" + Code.OBJECT + "I)V").list);
      }
    }
  }

  private static boolean mayDrawHash(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKESTATIC
        ? call.name.equals("identityHashCode") && call.owner.equals("java/lang/System")
        : call.name.equals("hashCode") && call.desc.equals("()I");
  }
}
