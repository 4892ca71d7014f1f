package io.jspex.internal.agent.rewrite;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.runtime.code.CodeRegistry;
import java.util.ArrayList;
import java.util.List;

/** The classes that one of the elide settings names, and which of its patterns found no lock. */
final class Elisions {
  private final String setting;
  private final List<String> names;
  private final List<ClassPatterns> patterns = new ArrayList<>();
  private final boolean[] used;

  Elisions(Settings settings, String setting) {
    this.setting = setting;
    names = settings.list(setting);
    used = new boolean[names.size()];
    for (String name : names) {
      patterns.add(new ClassPatterns(List.of(name)));
    }
  }

  boolean covers(String className) {
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i).matches(className)) {
        return true;
      }
    }
    return false;
  }

  synchronized void foundLockIn(String className) {
    for (int i = 0; i < patterns.size(); i++) {
      used[i] |= patterns.get(i).matches(className);
    }
  }

  synchronized void reportUnused(CodeRegistry code) {
    for (int i = 0; i < used.length; i++) {
      if (!used[i]) {
        code.skip(
            names.get(i),
            "",
            setting + " names this, but no such class with such a lock was modelled");
      }
    }
  }
}
