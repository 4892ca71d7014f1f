package io.jspex.internal.agent.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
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
            call, hook.call(Code.HASHING_PROBES, "drawing", "(" + Code.OBJECT + ")V").list);
      } else if (node instanceof MultiANewArrayInsnNode nested) {
        Code hook = new Code().op(Opcodes.DUP).push(nested.dims);
        instructions.insert(
            node, hook.call(Code.HASHING_PROBES, "hashRows", "(" + Code.OBJECT + "I)V").list);
      }
    }
  }

  /** Before the method is wrapped as host code. */
  static void weaveInitialiser(Target target) {
    MethodNode method = target.method;
    if (Wrappers.callsAnything(method)) {
      weave(target, method.instructions.toArray());
      Code enter = new Code().add(new LdcInsnNode(target.owner.name.hashCode()));
      Wrappers.around(
          target,
          enter.call(Code.HASHING_PROBES, "enterInitialiser", "(I)V"),
          () -> new Code().call(Code.HASHING_PROBES, "leaveInitialiser", "()V"));
    }
  }

  /** The JVM calls this for each class that a loader defines, before linkage can hash it. */
  static void weaveAddClass(Target target) {
    target.prepend(
        new Code()
            .local(Opcodes.ALOAD, 1)
            .call(Code.HASHING_PROBES, "drawing", "(" + Code.OBJECT + ")V"));
  }

  private static boolean mayDrawHash(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKESTATIC
        ? call.name.equals("identityHashCode") && call.owner.equals("java/lang/System")
        : call.name.equals("hashCode") && call.desc.equals("()I");
  }
}
