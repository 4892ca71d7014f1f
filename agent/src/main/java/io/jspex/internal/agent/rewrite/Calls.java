package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.Intrinsic;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.code.Treatment;
import io.jspex.internal.runtime.heap.ValueType;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Hooks calls: describes intrinsics, and lets the runtime look at targets that may be opaque. */
final class Calls {

  private static final String LAMBDAS = "java/lang/invoke/LambdaMetafactory";
  private static final String CONCATENATION = "java/lang/invoke/StringConcatFactory";

  /** Their call sites read only final fields, and do all else by calling ordinary methods. */
  private static final Set<String> SAFE_BOOTSTRAPS =
      Set.of(
          LAMBDAS,
          CONCATENATION,
          "java/lang/runtime/ObjectMethods",
          "java/lang/runtime/SwitchBootstraps");

  private Calls() {}

  static void method(Cursor cursor, MethodInsnNode call) {
    Intrinsic intrinsic = intrinsicOf(call);
    boolean isStatic = call.getOpcode() == Opcodes.INVOKESTATIC;
    if (intrinsic != null) {
      describe(cursor, call, intrinsic);
    } else if (mayBeOpaque(cursor.target, call)) {
      int site =
          cursor.add(new Site.Member(cursor.take(), call.owner, call.name, call.desc, isStatic));
      cursor.before(call, new Code().push(site).hook("link", "(I)V"));
    } else {
      cursor.flushBefore(call);
    }
  }

  /** In plumbing that is otherwise left alone, hooks the calls that reach memory. */
  static void unsafeOnly(Target target) {
    AbstractInsnNode[] original = target.method.instructions.toArray();
    Cursor cursor = new Cursor(target);
    for (AbstractInsnNode node : original) {
      if (node instanceof LineNumberNode number) {
        cursor.enterLine(number.line);
      } else if (node instanceof MethodInsnNode call && call.owner.equals(Policy.UNSAFE)) {
        method(cursor, call);
      }
    }
  }

  /** The application's calls all get a site, since the JDK's work is blamed on the latest. */
  private static boolean mayBeOpaque(Target target, MethodInsnNode call) {
    if (target.record.isApplication()) {
      // A lambda's transaction is named after the line that passed the lambda.
      return !target.owner.name.equals(ClassRecord.TRANSACTIONS);
    }
    if (call.getOpcode() == Opcodes.INVOKEINTERFACE || call.name.equals("<init>")) {
      return call.owner.startsWith("java/lang/invoke/");
    }
    Treatment own =
        call.owner.equals(target.owner.name)
            ? target.record.treatmentOf(call.name, call.desc)
            : null;
    return own == null || own == Treatment.OPAQUE;
  }

  static @Nullable Intrinsic intrinsicOf(MethodInsnNode call) {
    Intrinsic intrinsic = Intrinsic.of(call.owner, call.name, call.desc);
    return intrinsic == Intrinsic.CLONE && call.getOpcode() == Opcodes.INVOKESTATIC
        ? null
        : intrinsic;
  }

  static Site.Described describedSite(
      Site.Position position, MethodInsnNode call, Intrinsic intrinsic) {
    String superclass = call.getOpcode() == Opcodes.INVOKESPECIAL ? call.owner : null;
    boolean synchronises =
        intrinsic == Intrinsic.UNSAFE_UPDATE
            || (call.owner.equals(Policy.UNSAFE) && isOrdered(call.name));
    return new Site.Described(
        position, intrinsic, accessedType(call.name), superclass, synchronises);
  }

  private static boolean isOrdered(String access) {
    return access.endsWith("Volatile")
        || access.endsWith("Acquire")
        || access.endsWith("Release")
        || access.endsWith("Opaque");
  }

  private static void describe(Cursor cursor, MethodInsnNode call, Intrinsic intrinsic) {
    if (intrinsic.hooksArguments()) {
      int site = cursor.add(describedSite(cursor.take(), call, intrinsic));
      cursor.before(call, passArguments(cursor.target, call, intrinsic, site));
    }
    if (intrinsic.hooksResult()) {
      int site = cursor.add(describedSite(cursor.take(), call, intrinsic));
      String result = Type.getReturnType(call.desc).getInternalName();
      cursor.after(call, new Code().filter("returned", site, result));
    }
  }

  private static Code passArguments(
      Target target, MethodInsnNode call, Intrinsic intrinsic, int site) {
    Code code = new Code();
    CallArguments arguments = new CallArguments(target, call, code);
    for (int rank = 0; rank < CallArguments.MAX_REFERENCES; rank++) {
      if (rank == 0 && intrinsic == Intrinsic.CLONE) {
        code.op(Opcodes.DUP);
      } else {
        arguments.pushReference(rank);
      }
    }
    for (int rank = 0; rank < CallArguments.MAX_INTEGERS; rank++) {
      arguments.pushInteger(rank);
    }
    code.push(site).hook("intrinsic", "(" + Code.OBJECT + Code.OBJECT + Code.OBJECT + "JJJJI)V");
    return arguments.restore();
  }

  /** {@code Unsafe}'s methods are named after what they access. */
  private static ValueType accessedType(String name) {
    if (name.contains("Reference") || name.contains("Object")) {
      return ValueType.REFERENCE;
    } else if (name.contains("Int") || name.contains("Float")) {
      return ValueType.INT;
    } else if (name.contains("Short") || name.contains("Char")) {
      return ValueType.SHORT;
    }
    return name.contains("Byte") || name.contains("Boolean") ? ValueType.BYTE : ValueType.LONG;
  }

  static void dynamic(Cursor cursor, InvokeDynamicInsnNode call) {
    String bootstrap = call.bsm.getOwner();
    if (!SAFE_BOOTSTRAPS.contains(bootstrap)) {
      int site = cursor.add(new Site(cursor.take()));
      cursor.before(call, new Code().push(site).hook("barrier", "(I)V"));
      return;
    }
    cursor.flushBefore(call);
    if (bootstrap.equals(CONCATENATION)) {
      String result = Type.getReturnType(call.desc).getInternalName();
      cursor.after(
          call, new Code().filter("returned", cursor.add(new Site(cursor.take())), result));
    } else if (bootstrap.equals(LAMBDAS)
        && cursor.target.record.isApplication()
        && call.bsmArgs.length > 1
        && call.bsmArgs[1] instanceof Handle referenced) {
      checkMethodReference(cursor.target, referenced);
    }
  }

  /** The class behind a method reference is hidden from agents, so its call has no hook. */
  private static void checkMethodReference(Target target, Handle method) {
    Intrinsic intrinsic = Intrinsic.of(method.getOwner(), method.getName(), method.getDesc());
    boolean accessesUnseen =
        (intrinsic != null && intrinsic != Intrinsic.CLONE && intrinsic.hooksArguments())
            || (method.getOwner().equals("java/lang/reflect/Array")
                && method.getName().matches("(get|set)(?!Length).*"));
    if (accessesUnseen) {
      target.code.skipUnguarded(
          target.owner.name,
          target.method.name,
          "no hook sees the accesses of a method reference to "
              + method.getName()
              + " (write a lambda instead)");
    } else if (!method.getName().startsWith("lambda$")) {
      target.code.noteReference(method.getOwner(), method.getName());
    }
  }
}
