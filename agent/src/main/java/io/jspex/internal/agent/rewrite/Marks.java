package io.jspex.internal.agent.rewrite;

import io.jspex.internal.hwmodel.settings.RepairRules;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeRegistry;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;

/** Knows which methods are marked: by an annotation, or because the settings name them. */
public final class Marks {
  /** One kind of mark. */
  private static final class Kind {
    final String setting;
    final String annotation;
    final Set<String> named;
    final Set<String> unused;

    Kind(Settings settings, String setting, String annotation) {
      this.setting = setting;
      this.annotation = annotation;
      named = Set.copyOf(settings.list(setting));
      unused = new TreeSet<>(named);
    }
  }

  final Elisions elidedMonitors;
  final Elisions elidedLocks;

  /** Whether loaded integers are to carry tags. */
  final boolean tagsValues;

  private final Kind atomic;
  private final Kind tasks;
  private final Kind measured;

  public Marks(Settings settings) {
    elidedMonitors = new Elisions(settings, "elide.synchronized");
    elidedLocks = new Elisions(settings, "elide.locks");
    tagsValues = RepairRules.followsValues(settings);
    atomic = new Kind(settings, "mark.atomic", "Lio/jspex/Atomic;");
    tasks = new Kind(settings, "mark.tasks", "Lio/jspex/Task;");
    measured = new Kind(settings, "mark.measured", "Lio/jspex/Measured;");
  }

  boolean isTask(Target target) {
    return has(tasks, target);
  }

  boolean isAtomic(Target target) {
    if (!has(atomic, target)) {
      return false;
    }
    boolean hasBody = target.method.instructions.size() > 0;
    if (!hasBody) {
      target.code.skip(
          target.owner.name,
          target.method.name,
          "not atomic: it has no body; mark the methods that implement it");
    }
    return hasBody;
  }

  boolean isMeasured(Target target) {
    return target.method.instructions.size() > 0 && has(measured, target);
  }

  private boolean has(Kind kind, Target target) {
    // The compiler copies annotations to bridge methods, which only call the real one.
    boolean markable =
        target.record.isApplication() || target.owner.name.equals(ClassRecord.TRANSACTIONS);
    if (!markable || target.hasFlag(Opcodes.ACC_BRIDGE)) {
      return false;
    }
    if (!kind.named.isEmpty()) {
      String name = target.record.javaName() + "." + target.method.name;
      if (kind.named.contains(name)) {
        synchronized (this) {
          kind.unused.remove(name);
        }
        return true;
      }
    }
    return Annotations.has(target.method.visibleAnnotations, kind.annotation);
  }

  public synchronized void reportUnused(CodeRegistry code) {
    elidedMonitors.reportUnused(code);
    elidedLocks.reportUnused(code);
    for (Kind kind : List.of(tasks, measured, atomic)) {
      for (String name : kind.unused) {
        int dot = name.lastIndexOf('.');
        code.skip(
            name.substring(0, dot),
            name.substring(dot + 1),
            kind.setting + " names this method, but the application loaded no such method");
      }
    }
  }
}
