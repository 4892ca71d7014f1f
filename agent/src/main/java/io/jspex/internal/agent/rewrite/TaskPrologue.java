package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns calls of a task method into enqueues, without adding a method. The prologue is:
 *
 * <pre>{@code
 * if (!isDispatch()) { enqueueCall(timestamp, hint, () -> method(arguments)); return; }
 * }</pre>
 */
final class TaskPrologue {
  private static final int NO_HINT = -1;
  private static final Handle METAFACTORY =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          "java/lang/invoke/LambdaMetafactory",
          "metafactory",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
              + "Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;"
              + "Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;",
          false);

  private TaskPrologue() {}

  static void add(Target target) {
    Type[] parameters = Type.getArgumentTypes(target.method.desc);
    List<Integer> hints = hintsOf(target.method);
    String problem = problemWith(target, parameters, hints);
    if (problem == null) {
      target.prepend(enqueue(target, parameters, hints.isEmpty() ? NO_HINT : hints.get(0)));
      return;
    }
    target.code.skip(target.owner.name, target.method.name, "not a task: " + problem);
    if (target.method.instructions.size() > 0) {
      String message =
          new Site(target.entry()).sourceLine()
              + ": "
              + target.method.name
              + " cannot be a task: "
              + problem;
      target.prepend(
          new Code().add(new LdcInsnNode(message)).hook("refuse", "(Ljava/lang/String;)V"));
    }
  }

  private static List<Integer> hintsOf(MethodNode method) {
    List<Integer> hints = new ArrayList<>();
    List<AnnotationNode>[] annotations = method.visibleParameterAnnotations;
    for (int i = 0; annotations != null && i < annotations.length; i++) {
      if (Annotations.has(annotations[i], "Lio/jspex/Hint;")) {
        hints.add(i);
      }
    }
    return hints;
  }

  private static @Nullable String problemWith(
      Target target, Type[] parameters, List<Integer> hints) {
    if (target.method.instructions.size() == 0) {
      return "it has no body; mark the methods that implement it";
    } else if (target.method.name.startsWith("<")) {
      return "it is a constructor or an initialiser";
    } else if (!Type.getReturnType(target.method.desc).equals(Type.VOID_TYPE)) {
      return "it must return void, since a call only enqueues it";
    } else if (parameters.length == 0
        || !(parameters[0].equals(Type.LONG_TYPE) || parameters[0].equals(Type.INT_TYPE))) {
      return "its first parameter must be the timestamp, a long or an int";
    } else if (hints.size() > 1) {
      return "only one parameter may be a @Hint";
    } else if (hints.size() == 1
        && !Code.isInteger(parameters[hints.get(0)])
        && !Code.isReference(parameters[hints.get(0)])) {
      return "its @Hint must be an integer or an object";
    }
    return (target.owner.version & 0xFFFF) < Opcodes.V1_7
        ? "its class must be compiled for Java 7 or later"
        : null;
  }

  private static Code enqueue(Target target, Type[] parameters, int hint) {
    boolean isStatic = target.hasFlag(Opcodes.ACC_STATIC);
    int[] locals = Code.localsOf(parameters, isStatic ? 0 : 1);
    LabelNode body = new LabelNode();
    Code code = new Code().hook("isDispatch", "()Z").add(new JumpInsnNode(Opcodes.IFNE, body));
    code.loadAsLong(parameters[0], locals[0]);
    if (hint == NO_HINT) {
      code.op(Opcodes.LCONST_0, Opcodes.ACONST_NULL);
    } else if (Code.isReference(parameters[hint])) {
      code.op(Opcodes.LCONST_0).load(parameters[hint], locals[hint]);
    } else {
      code.loadAsLong(parameters[hint], locals[hint]).op(Opcodes.ACONST_NULL);
    }
    List<Type> captured = new ArrayList<>(Arrays.asList(parameters));
    if (!isStatic) {
      captured.add(0, Type.getObjectType(target.owner.name));
    }
    Type[] types = captured.toArray(new Type[0]);
    code.loadAll(types, Code.localsOf(types, 0)).add(repeatCall(target, types, isStatic));
    code.push(target.code.add(new Site.Task(target.entry(), hint != NO_HINT, types.length - 1)));
    code.hook("enqueueCall", "(JJ" + Code.OBJECT + "Ljava/lang/Runnable;I)V").op(Opcodes.RETURN);
    target.method.maxStack = Math.max(target.method.maxStack, 2 * types.length);
    // The nop keeps this frame apart from any that the body starts with.
    return code.add(body).add(new FrameNode(Opcodes.F_SAME, 0, null, 0, null)).op(Opcodes.NOP);
  }

  /** Not virtual: an override has had its turn before it called this method. */
  private static InvokeDynamicInsnNode repeatCall(
      Target target, Type[] captured, boolean isStatic) {
    Handle method =
        new Handle(
            isStatic ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKESPECIAL,
            target.owner.name,
            target.method.name,
            target.method.desc,
            (target.owner.access & Opcodes.ACC_INTERFACE) != 0);
    Type run = Type.getMethodType("()V");
    String factory = Type.getMethodDescriptor(Type.getObjectType("java/lang/Runnable"), captured);
    return new InvokeDynamicInsnNode("run", factory, METAFACTORY, run, method, run);
  }
}
