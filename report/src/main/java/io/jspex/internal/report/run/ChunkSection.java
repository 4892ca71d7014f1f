package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;

final class ChunkSection {
  private ChunkSection() {}

  static Section of(Stats stats) {
    return new Section("chunks", "Chunks");
  }
}
