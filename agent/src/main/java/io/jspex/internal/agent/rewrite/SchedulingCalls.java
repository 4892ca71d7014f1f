package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Site;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Sends the calls by which threads wait, wake each other and tell the time to the simulator. */
final class SchedulingCalls {
  private static final String THREAD = "java/lang/Thread";
  private static final String ON_OBJECT = "(" + Code.OBJECT + ")V";

  /** Object's final methods, which a call may name through any class; and their hooks. */
  private static final Map<String, String> MONITOR_METHODS =
      Map.of(
          "wait()V", "waitOn",
          "wait(J)V", "waitOn",
          "wait(JI)V", "waitOn",
          "notify()V", "notifyOn",
          "notifyAll()V", "notifyAllOn");

  /** Each has a hook of the same name. */
  private static final Set<String> REPLACED =
      Set.of(
          Policy.UNSAFE + ".park",
          Policy.UNSAFE + ".unpark",
          "java/lang/System.nanoTime",
          "java/lang/System.currentTimeMillis",
          "jdk/internal/misc/VM.getNanoTimeAdjustment",
          "java/lang/Runtime.availableProcessors",
          THREAD + ".interrupted");

  /** Static methods of Thread whose calls are surrounded, and the hooks that a reference gets. */
  private static final Map<String, String> REFERENCES =
      Map.of(
          "sleep(J)V", "sleep",
          "yield()V", "yieldCore",
          "holdsLock(Ljava/lang/Object;)Z", "holdsLock");

  /** Natives that wait for as many milliseconds as their last argument, and return 0 if in vain. */
  private static final Set<String> POLLS =
      Set.of(
          "sun/nio/ch/Net.poll",
          "sun/nio/ch/EPoll.wait",
          "sun/nio/ch/KQueue.poll",
          "sun/nio/ch/WEPoll.wait");

  private SchedulingCalls() {}

  /** One instruction for another, so it comes before the instructions are counted. */
  static void replace(Target target) {
    for (AbstractInsnNode node : target.method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call) {
        replaceCall(target, call);
      } else if (node instanceof InvokeDynamicInsnNode call
          && call.bsm.getName().equals("metafactory")
          && call.bsmArgs.length > 1
          && call.bsmArgs[1] instanceof Handle method) {
        replaceReference(call, method);
      }
    }
  }

  private static void replaceCall(Target target, MethodInsnNode call) {
    Handle hook =
        hookFor(call.owner, call.name, call.desc, call.getOpcode() == Opcodes.INVOKESTATIC);
    InsnList instructions = target.method.instructions;
    if (hook != null) {
      instructions.set(
          call,
          new MethodInsnNode(Opcodes.INVOKESTATIC, Code.THREADS, hook.getName(), hook.getDesc()));
    } else if (target.owner.name.equals("java/lang/ThreadBuilders")
        && call.owner.equals("jdk/internal/vm/ContinuationSupport")
        && call.name.equals("isSupported")) {
      // The JDK then gives each virtual thread a platform thread, which is a guest like any other.
      instructions.set(call, new InsnNode(Opcodes.ICONST_0));
    }
  }

  /** The class behind a method reference is hidden from agents. */
  private static void replaceReference(InvokeDynamicInsnNode call, Handle method) {
    boolean isStatic = method.getTag() == Opcodes.H_INVOKESTATIC;
    String name = method.getName();
    String ofThread =
        method.getOwner().equals(THREAD) ? REFERENCES.get(name.concat(method.getDesc())) : null;
    Handle hook =
        ofThread != null
            ? new Handle(Opcodes.H_INVOKESTATIC, Code.THREADS, ofThread, method.getDesc(), false)
            : hookFor(method.getOwner(), name, method.getDesc(), isStatic);
    if (hook == null) {
      return;
    }
    call.bsmArgs[1] = hook;
    if (!isStatic && Type.getArgumentCount(call.desc) == 1) {
      // A captured argument must have exactly its parameter's type.
      Type receiver = Type.getArgumentTypes(hook.getDesc())[0];
      call.desc = Type.getMethodDescriptor(Type.getReturnType(call.desc), receiver);
    }
  }

  private static @Nullable Handle hookFor(
      String owner, String name, String descriptor, boolean isStatic) {
    String hook = isStatic ? null : MONITOR_METHODS.get(name.concat(descriptor));
    if (hook == null && !REPLACED.contains(owner.concat(".").concat(name))) {
      return null;
    }
    String receiver = name.equals("availableProcessors") ? "Ljava/lang/Runtime;" : Code.OBJECT;
    return new Handle(
        Opcodes.H_INVOKESTATIC,
        Code.THREADS,
        hook == null ? name : hook,
        isStatic ? descriptor : "(".concat(receiver).concat(descriptor.substring(1)),
        false);
  }

  /** Hooks that go round a call or a method, which itself stays. */
  static void surround(Target target) {
    for (AbstractInsnNode node : target.method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call && call.getOpcode() == Opcodes.INVOKESTATIC) {
        surroundStatic(target, call);
      } else if (node instanceof MethodInsnNode call
          && call.name.equals("hashCode")
          && call.desc.equals("()I")) {
        target.method.instructions.insertBefore(call, hashing().list);
      } else if (node instanceof MethodInsnNode call && call.owner.equals(THREAD)) {
        surroundNative(target, call);
      }
    }
    if (!target.record.isApplication()) {
      surroundMethod(target);
    }
  }

  private static void surroundStatic(Target target, MethodInsnNode call) {
    Code before = new Code();
    if (call.owner.startsWith("sun/nio/ch/")
        && POLLS.contains(call.owner.concat(".").concat(call.name))
        && call.desc.endsWith(")I")) {
      before.add(
          call.desc.endsWith("J)I")
              ? new Code().op(Opcodes.DUP2)
              : new Code().op(Opcodes.DUP, Opcodes.I2L));
      hook(before, "polling", "(J)V");
      target.method.instructions.insert(
          call, hook(new Code().op(Opcodes.DUP), "polled", "(I)V").list);
    }
    switch (call.name.concat(call.desc)) {
      case "sleep(J)V" -> hook(before.push(siteOf(target, call)), "sleepMillis", "(JI)J");
      case "sleep0(J)V", "sleepNanos0(J)V" -> {
        if (call.owner.equals(THREAD)) {
          hook(before.push(0), "sleepNanos", "(JI)J");
        }
      }
      case "identityHashCode(Ljava/lang/Object;)I" -> before.add(hashing());
      case "yield()V" -> hook(before.push(siteOf(target, call)), "yielding", "(I)V");
      case "holdsLock(Ljava/lang/Object;)Z" -> {
        before.op(Opcodes.DUP);
        Code after = new Code().push(siteOf(target, call));
        target.method.instructions.insert(
            call, hook(after, "holdsLock", "(" + Code.OBJECT + "ZI)Z").list);
      }
      default -> {}
    }
    target.method.instructions.insertBefore(call, before.list);
  }

  private static Code hashing() {
    return hook(new Code().op(Opcodes.DUP), "hashing", ON_OBJECT);
  }

  /** No site if the method is known to be Thread's; otherwise the runtime has to resolve it. */
  private static int siteOf(Target target, MethodInsnNode call) {
    return call.owner.equals(THREAD)
        ? 0
        : target.code.add(new Site.Member(target.entry(), call.owner, call.name, call.desc, false));
  }

  private static void surroundNative(Target target, MethodInsnNode call) {
    if (call.name.equals("start0") || call.name.equals("interrupt0")) {
      String name = call.name.equals("start0") ? "starting" : "interrupting";
      target.method.instructions.insertBefore(
          call, hook(new Code().op(Opcodes.DUP), name, ON_OBJECT).list);
    }
  }

  private static void surroundMethod(Target target) {
    switch (target.owner.name.concat(".").concat(target.method.name)) {
      case THREAD + ".exit" ->
          Wrappers.around(target, new Code(), () -> hook(new Code(), "ended", "()V"));
      case THREAD + ".isInterrupted" -> beforeReturns(target, "isInterrupted", "Z");
      case THREAD + ".getState" -> beforeReturns(target, "state", "Ljava/lang/Thread$State;");
      case "java/lang/Shutdown.exit" -> target.prepend(hook(new Code(), "exiting", "()V"));
      case "java/util/concurrent/locks/ReentrantLock$Sync.tryRelease" ->
          Wrappers.beforeReturns(
              target, () -> hook(new Code().local(Opcodes.ALOAD, 0), "released", ON_OBJECT));
      default -> {}
    }
  }

  /** Passes the result and {@code this} through a hook. */
  private static void beforeReturns(Target target, String name, String result) {
    String descriptor = "(" + result + Code.OBJECT + ")" + result;
    Wrappers.beforeReturns(
        target, () -> hook(new Code().local(Opcodes.ALOAD, 0), name, descriptor));
  }

  private static Code hook(Code code, String name, String descriptor) {
    return code.call(Code.THREADS, name, descriptor);
  }
}
