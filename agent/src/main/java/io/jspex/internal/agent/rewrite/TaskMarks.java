package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.CodeRegistry;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;

/** Knows which methods are tasks: by annotation, or because the settings name them. */
public final class TaskMarks {
  private final Set<String> named;
  private final Set<String> unused;

  /** Takes names such as {@code com.example.Class.method}. */
  public TaskMarks(List<String> methods) {
    named = Set.copyOf(methods);
    unused = new TreeSet<>(methods);
  }

  synchronized boolean isTask(Target target) {
    // The compiler copies annotations to bridge methods, which only call the real one.
    if (target.hasFlag(Opcodes.ACC_BRIDGE)) {
      return false;
    }
    if (!named.isEmpty()) {
      String name = target.record.javaName() + "." + target.method.name;
      if (named.contains(name)) {
        unused.remove(name);
        return true;
      }
    }
    return Annotations.has(target.method.visibleAnnotations, "Lio/jspex/Task;");
  }

  public synchronized void reportUnused(CodeRegistry code) {
    for (String name : unused) {
      int dot = name.lastIndexOf('.');
      code.skip(
          name.substring(0, dot),
          name.substring(dot + 1),
          "mark.tasks names this method, but the program loaded no such method");
    }
  }
}
