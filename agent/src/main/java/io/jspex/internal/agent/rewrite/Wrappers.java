package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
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
  private static final String THROWABLE = "java/lang/Throwable";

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
      around(
          target,
          new Code().call(hooks, "enterHost", "()V"),
          () -> new Code().call(hooks, "leaveHost", "()V"));
    }
  }

  static void region(Target target) {
    String name = target.record.javaName() + "." + target.method.name;
    Code enter = new Code().add(new LdcInsnNode(name)).hook("enterRegion", "(Ljava/lang/String;)V");
    around(target, enter, () -> new Code().hook("leaveRegion", "()V"));
  }

  /** Runs what {@code leave} gives however the method ends. */
  static void around(Target target, Code enter, Supplier<Code> leave) {
    LabelNode handler = new LabelNode();
    Code atHandler = new Code().add(handler);
    if (target.usesFrames()) {
      atHandler.add(new FrameNode(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {THROWABLE}));
    }
    target.prepend(enter.add(guard(target, handler, atHandler, leave)));
  }

  /** The same, for code that uses added locals. */
  static void around(Target target, Frames frames, Code enter, Supplier<Code> leave) {
    LabelNode handler = new LabelNode();
    Code atHandler = frames.at(handler, List.of(), THROWABLE);
    frames.insertAfterEntry(enter.add(guard(target, handler, atHandler, leave)));
  }

  /** Returns the label, still to be placed, at which the guarded code starts. */
  private static LabelNode guard(
      Target target, LabelNode handler, Code atHandler, Supplier<Code> leave) {
    LabelNode start = new LabelNode();
    beforeReturns(target, leave);
    target.method.instructions.add(atHandler.add(leave.get()).op(Opcodes.ATHROW).list);
    target.method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
    return start;
  }

  static void beforeReturns(Target target, Supplier<Code> code) {
    InsnList instructions = target.method.instructions;
    for (AbstractInsnNode node : instructions.toArray()) {
      if (node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN) {
        instructions.insertBefore(node, code.get().list);
      }
    }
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

  static boolean callsAnything(MethodNode method) {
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
