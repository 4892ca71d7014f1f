package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;

final class ValueSection {
  private ValueSection() {}

  static Section of(Stats stats) {
    return new Section("values", "Values");
  }
}
