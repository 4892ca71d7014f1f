package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Treatment;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds to the hooks of speculation those that a machine needs to schedule threads. */
public class ThreadRewriter extends SpeculationRewriter {
  /** These share their monitors with the JVM's own threads, which are never simulated. */
  private static final List<String> REAL_MONITORS =
      List.of(
          "java/lang/ref/",
          "jdk/internal/ref/",
          "java/lang/Shutdown",
          "java/lang/ApplicationShutdownHooks");

  private static final Set<String> HARMLESS_IN_THREAD = Set.of("isInterrupted", "holdsLock");

  public ThreadRewriter(CodeRegistry code, Marks marks) {
    super(code, marks);
  }

  @Override
  Treatment usualTreatment(String jdkClass) {
    if (jdkClass.startsWith("java/util/concurrent/")) {
      return Treatment.MODELLED;
    } else if (jdkClass.startsWith("sun/launcher/")) {
      return Treatment.HOST;
    }
    Treatment usual = super.usualTreatment(jdkClass);
    // As host code, so that it does not lose its turn while it holds a real monitor.
    return usual == Treatment.BARRIER && hasRealMonitors(jdkClass) ? Treatment.IO : usual;
  }

  @Override
  Function<MethodNode, Treatment> treatmentsIn(ClassNode node, boolean application) {
    Function<MethodNode, Treatment> usual = super.treatmentsIn(node, application);
    return node.name.equals("java/lang/Thread")
        ? method ->
            HARMLESS_IN_THREAD.contains(method.name) ? Treatment.HARMLESS : usual.apply(method)
        : usual;
  }

  private static boolean hasRealMonitors(String name) {
    for (int i = 0; i < REAL_MONITORS.size(); i++) {
      if (name.startsWith(REAL_MONITORS.get(i))) {
        return true;
      }
    }
    return false;
  }

  @Override
  void weave(Target target, Treatment treatment, Room room) {
    if (!hasRealMonitors(target.owner.name)) {
      SchedulingCalls.replace(target);
    }
    weaveScheduled(target, treatment, room);
  }

  /** Once the calls that the simulator takes over have been replaced. */
  void weaveScheduled(Target target, Treatment treatment, Room room) {
    super.weave(target, treatment, room);
  }

  @Override
  void weaveLocks(Target target, Treatment treatment) {
    SchedulingCalls.surround(target);
    if (treatment == Treatment.HARMLESS && !target.method.name.equals("<clinit>")) {
      return;
    }
    if (!hasRealMonitors(target.owner.name)) {
      boolean modelled = treatment == Treatment.MODELLED && !target.method.name.equals("<clinit>");
      String owner = target.owner.name;
      LockWeaver.Marked marked =
          new LockWeaver.Marked(
              marks.isAtomic(target),
              modelled && marks.elidedMonitors.covers(owner),
              modelled && marks.elidedLocks.covers(owner));
      LockWeaver.weave(target, treatment, marked, marks);
    }
  }
}
