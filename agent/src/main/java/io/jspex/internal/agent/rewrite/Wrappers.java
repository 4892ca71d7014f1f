package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Site;
import java.util.ArrayList;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The hooks that go round a whole method. */
final class Wrappers {
  private Wrappers() {}

  static void barrier(Target target) {
    int site = target.code.add(new Site(target.entry()));
    target.prepend(new Code().push(site).hook("barrier", "(I)V"));
  }

  static void announceMonitor(Target target) {
    target.prepend(new Code().hook("monitor", "()V"));
  }

  /** Runs the method with the hooks of a class off. One that calls nothing has none to turn off. */
  static void host(Target target, String hooks) {
    if (!target.method.name.equals("<init>") && callsAnything(target.method)) {
      around(target, new Code().call(hooks, "enterHost", "()V"), hooks, "leaveHost");
    }
  }

  static void region(Target target) {
    String name = target.record.javaName() + "." + target.method.name;
    Code enter = new Code().add(new LdcInsnNode(name)).hook("enterRegion", "(Ljava/lang/String;)V");
    around(target, enter, Code.HOOKS, "leaveRegion");
  }

  /** Calls the hook {@code leave} however the method ends. */
  private static void around(Target target, Code enter, String hooks, String leave) {
    InsnList instructions = target.method.instructions;
    LabelNode handler = new LabelNode();
    LabelNode start = new LabelNode();
    for (AbstractInsnNode node : instructions.toArray()) {
      if (node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN) {
        instructions.insertBefore(node, new Code().call(hooks, leave, "()V").list);
      }
    }
    target.prepend(enter.add(start));
    Code rethrow = new Code().add(handler);
    if (target.usesFrames()) {
      Object[] thrown = {"java/lang/Throwable"};
      rethrow.add(new FrameNode(Opcodes.F_FULL, 0, new Object[0], 1, thrown));
    }
    instructions.add(rethrow.call(hooks, leave, "()V").op(Opcodes.ATHROW).list);
    target.method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
  }

  static void initialiser(Target target) {
    boolean hasEffects = target.record.isApplication() && !staysWithinClass(target);
    host(target, Code.HOOKS);
    if (hasEffects) {
      target.record.noteInitialiserWithEffects();
      int site = target.code.add(new Site(target.entry()));
      target.prepend(new Code().push(site).hook("initialiser", "(I)V"));
    }
  }

  private static boolean callsAnything(MethodNode method) {
    for (AbstractInsnNode node = method.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      if (node instanceof MethodInsnNode || node instanceof InvokeDynamicInsnNode) {
        return true;
      }
    }
    return false;
  }

  /**
   * True of initialisers that only set literal constants and tables, and read the assertion status.
   * One that computes could throw, and only its first user would see that exception.
   */
  private static boolean staysWithinClass(Target target) {
    for (AbstractInsnNode node : target.method.instructions.toArray()) {
      int opcode = node.getOpcode();
      boolean stays =
          opcode <= Opcodes.LDC
              || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SWAP)
              || opcode == Opcodes.NEWARRAY
              || opcode == Opcodes.ANEWARRAY
              || opcode == Opcodes.RETURN
              || node instanceof JumpInsnNode
              || (node instanceof MethodInsnNode call && call.name.equals("desiredAssertionStatus"))
              || (opcode == Opcodes.PUTSTATIC && declaresField(target.owner, (FieldInsnNode) node));
      if (!stays) {
        return false;
      }
    }
    return true;
  }

  private static boolean declaresField(ClassNode owner, FieldInsnNode access) {
    for (FieldNode field : owner.fields) {
      if (field.name.equals(access.name)) {
        return access.owner.equals(owner.name);
      }
    }
    return false;
  }

  /** Replaces a body of the API's link class with a call to the hook of the same name. */
  static void forwardToHook(MethodNode method) {
    Type[] types = Type.getArgumentTypes(method.desc);
    Code code = new Code().loadAll(types, Code.localsOf(types, 0)).hook(method.name, method.desc);
    method.instructions = code.op(Type.getReturnType(method.desc).getOpcode(Opcodes.IRETURN)).list;
    method.localVariables = null;
    method.tryCatchBlocks = new ArrayList<>();
  }
}
