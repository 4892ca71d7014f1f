package io.jspex.internal.agent.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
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
        instructions.insertBefore(call, drawing(new Code().op(Opcodes.DUP)).list);
      } else if (node instanceof MultiANewArrayInsnNode nested) {
        Code hook = new Code().op(Opcodes.DUP).push(nested.dims);
        instructions.insert(
            node, hook.call(Code.HASHING_PROBES, "hashRows", "(" + Code.OBJECT + "I)V").list);
      }
    }
  }

  /** Before the method is wrapped as host code, if it is. */
  static void weaveUnobserved(Target target) {
    MethodNode method = target.method;
    boolean initialises = method.name.equals("<clinit>") && Wrappers.callsAnything(method);
    weave(target, method.instructions.toArray());
    if (initialises) {
      hashStatics(method);
      Code enter = new Code().add(new LdcInsnNode(target.owner.name.hashCode()));
      Wrappers.around(
          target,
          enter.call(Code.HASHING_PROBES, "enterInitialiser", "(I)V"),
          () -> new Code().call(Code.HASHING_PROBES, "leaveInitialiser", "()V"));
    } else if (method.name.equals("addClass")
        && target.owner.name.equals("java/lang/ClassLoader")) {
      // The JVM calls this for each class that a loader defines, before linkage can hash it.
      target.prepend(drawing(new Code().local(Opcodes.ALOAD, 1)));
    }
  }

  /** So that a constant's hash does not depend on what happens to draw it first. */
  private static void hashStatics(MethodNode initialiser) {
    for (AbstractInsnNode node : initialiser.instructions.toArray()) {
      if (node.getOpcode() == Opcodes.PUTSTATIC
          && Code.isReference(Type.getType(((FieldInsnNode) node).desc))) {
        initialiser.instructions.insertBefore(node, drawing(new Code().op(Opcodes.DUP)).list);
      }
    }
  }

  private static Code drawing(Code pushesObject) {
    return pushesObject.call(Code.HASHING_PROBES, "drawing", "(" + Code.OBJECT + ")V");
  }

  private static boolean mayDrawHash(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKESTATIC
        ? call.name.equals("identityHashCode") && call.owner.equals("java/lang/System")
        : call.name.equals("hashCode") && call.desc.equals("()I");
  }
}
