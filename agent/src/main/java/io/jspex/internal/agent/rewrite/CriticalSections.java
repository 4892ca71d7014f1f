package io.jspex.internal.agent.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Turns whole methods into synchronized blocks, so that there is one kind of critical section. */
final class CriticalSections {
  private static final String OBJECT = "java/lang/Object";

  private CriticalSections() {}

  /** An atomic method holds the one lock; a machine with transactions then elides that. */
  static AbstractInsnNode atomic(Target target, Frames frames) {
    Code lock =
        new Code()
            .add(new FieldInsnNode(Opcodes.GETSTATIC, Code.THREADS, "ATOMIC_LOCK", Code.OBJECT));
    return hold(target, frames, frames.addLocal(OBJECT, lock));
  }

  /**
   * The first half of simulating a synchronized method. The flag itself has to stay: the JVM
   * refuses to change it in a loaded class, and serialisation looks at it.
   *
   * @return the local that holds the monitor's object
   */
  static int synchronise(Target target, Frames frames) {
    Code object = new Code();
    if (target.hasFlag(Opcodes.ACC_STATIC)) {
      target.allowClassConstants();
      object.add(new LdcInsnNode(Type.getObjectType(target.owner.name)));
    } else {
      object.add(new VarInsnNode(Opcodes.ALOAD, 0));
    }
    int local = frames.addLocal(OBJECT, object);
    hold(target, frames, local);
    return local;
  }

  /**
   * The second half: the real monitor is let go on entry, and taken back only for the JVM to
   * release. A thread that kept it while it waited for its turn would block the others for real.
   */
  static void dropRealMonitor(Target target, Frames frames, int local) {
    Wrappers.around(
        target,
        frames,
        monitor(Opcodes.MONITOREXIT, local),
        () -> monitor(Opcodes.MONITORENTER, local));
  }

  /** A second region, round the method's own lock, since a transaction cannot open the first. */
  static void measure(Target target, Frames frames) {
    Code enter = new Code().add(new LdcInsnNode(target.method.name));
    Wrappers.around(
        target,
        frames,
        enter.hook("enterRegion", "(Ljava/lang/String;)V"),
        () -> new Code().hook("leaveRegion", "()V"));
  }

  /** Returns the instruction that enters the monitor. */
  private static AbstractInsnNode hold(Target target, Frames frames, int local) {
    Code enter = monitor(Opcodes.MONITORENTER, local);
    AbstractInsnNode instruction = enter.list.getLast();
    Wrappers.around(target, frames, enter, () -> monitor(Opcodes.MONITOREXIT, local));
    return instruction;
  }

  private static Code monitor(int opcode, int local) {
    return new Code().add(new VarInsnNode(Opcodes.ALOAD, local)).op(opcode);
  }
}
