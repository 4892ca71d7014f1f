package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.code.Treatment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Hands one method's monitors to the simulator, and gives its elided locks their checkpoints. Each
 * monitor instruction stays, for the threads and the code that are not simulated:
 *
 * <pre>{@code
 * if (!monitorEnter(object, site)) monitorenter object
 * }</pre>
 *
 * The JIT does not compile such a method, as it cannot pair its monitor instructions.
 */
final class LockWeaver {
  private static final Set<String> LOCK_TYPES =
      Set.of("java/util/concurrent/locks/Lock", "java/util/concurrent/locks/ReentrantLock");

  /** What the settings and annotations ask of the method. */
  record Marked(boolean atomic, boolean elideMonitors, boolean elideLocks) {}

  private record Monitor(AbstractInsnNode instruction, int site) {}

  private final Target target;
  private final Treatment treatment;
  private final Marked marked;
  private final Marks marks;
  private final Frames frames;
  private final Checkpoints checkpoints;
  private final List<Monitor> monitors = new ArrayList<>();

  private LockWeaver(Target target, Treatment treatment, Marked marked, Marks marks) {
    this.marks = marks;
    this.target = target;
    this.treatment = treatment;
    this.marked = marked;
    frames = new Frames(target);
    checkpoints = new Checkpoints(target, frames);
  }

  static void weave(Target target, Treatment treatment, Marked marked, Marks marks) {
    boolean needed = marked.atomic() || target.hasFlag(Opcodes.ACC_SYNCHRONIZED);
    for (AbstractInsnNode node = target.method.instructions.getFirst();
        node != null && !needed;
        node = node.getNext()) {
      needed = isMonitor(node) || (marked.elideLocks() && takesLock(node));
    }
    if (needed) {
      new LockWeaver(target, treatment, marked, marks).weave();
    }
  }

  private void weave() {
    boolean isSynchronized = target.hasFlag(Opcodes.ACC_SYNCHRONIZED);
    int ownMonitor = isSynchronized ? CriticalSections.synchronise(target, frames) : 0;
    findLocks();
    if (marked.atomic()) {
      makeAtomic();
    }
    checkpoints.weave();
    for (Monitor monitor : monitors) {
      makeConditional(monitor);
    }
    if ((isSynchronized || marked.atomic()) && marks.isMeasured(target)) {
      CriticalSections.measure(target, frames);
    }
    if (isSynchronized) {
      CriticalSections.dropRealMonitor(target, frames, ownMonitor);
    }
  }

  private static boolean isMonitor(AbstractInsnNode node) {
    return node.getOpcode() == Opcodes.MONITORENTER || node.getOpcode() == Opcodes.MONITOREXIT;
  }

  static boolean takesLock(AbstractInsnNode node) {
    return callsLock(node, "lock") || callsLock(node, "lockInterruptibly");
  }

  static boolean releasesLock(AbstractInsnNode node) {
    return callsLock(node, "unlock");
  }

  private static boolean callsLock(AbstractInsnNode node, String method) {
    return node instanceof MethodInsnNode call
        && LOCK_TYPES.contains(call.owner)
        && call.getOpcode() != Opcodes.INVOKESPECIAL
        && call.name.equals(method);
  }

  private void findLocks() {
    int line = target.entry().line();
    for (AbstractInsnNode node : target.method.instructions.toArray()) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (isMonitor(node)) {
        Site.Lock site = newSite(line, true, marked.elideMonitors());
        monitors.add(new Monitor(node, site.id()));
        if (site.elided && node.getOpcode() == Opcodes.MONITORENTER) {
          elide(node, site);
        }
      } else if (marked.elideLocks() && takesLock(node)) {
        elide(node, newSite(line, false, true));
      }
    }
  }

  private Site.Lock newSite(int line, boolean isMonitor, boolean elided) {
    Site.Lock site = new Site.Lock(target.position(line, 0), treatment, isMonitor, elided);
    target.code.add(site);
    return site;
  }

  private void elide(AbstractInsnNode node, Site.Lock site) {
    String obstacle = checkpoints.obstacleAt(node);
    (site.isMonitor ? marks.elidedMonitors : marks.elidedLocks).foundLockIn(target.owner.name);
    if (obstacle == null) {
      checkpoints.addAt(node, site, Objects.requireNonNull(frames.before(node)));
    } else {
      target.code.skip(
          target.owner.name,
          target.method.name,
          "the lock at line " + site.line + " is not elided: " + obstacle);
    }
  }

  private void makeAtomic() {
    List<AbstractInsnNode> others = new ArrayList<>();
    for (Monitor monitor : monitors) {
      others.add(monitor.instruction());
    }
    Site.Lock site = newSite(target.entry().line(), true, true);
    AbstractInsnNode enter = CriticalSections.atomic(target, frames);
    for (AbstractInsnNode node : target.method.instructions.toArray()) {
      if (isMonitor(node) && !others.contains(node)) {
        monitors.add(new Monitor(node, site.id()));
      }
    }
    checkpoints.addAt(enter, site, frames.atEntry("java/lang/Object"));
  }

  private void makeConditional(Monitor monitor) {
    AbstractInsnNode instruction = monitor.instruction();
    Frames.State state = frames.before(instruction);
    LabelNode real = new LabelNode();
    LabelNode done = new LabelNode();
    String hook = instruction.getOpcode() == Opcodes.MONITORENTER ? "monitorEnter" : "monitorExit";
    Code before = new Code().op(Opcodes.DUP).push(monitor.site());
    before.call(Code.THREADS, hook, "(" + Code.OBJECT + "I)Z");
    before.add(new JumpInsnNode(Opcodes.IFEQ, real)).op(Opcodes.POP);
    before.add(new JumpInsnNode(Opcodes.GOTO, done)).add(frames.at(real, state));
    // The nop keeps this frame apart from any that follows.
    Code after = frames.at(done, state == null ? null : state.without(1)).op(Opcodes.NOP);
    target.method.instructions.insertBefore(instruction, before.list);
    target.method.instructions.insert(instruction, after.list);
  }
}
