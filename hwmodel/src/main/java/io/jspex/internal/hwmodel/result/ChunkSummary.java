package io.jspex.internal.hwmodel.result;

final class ChunkSummary {
  private ChunkSummary() {}

  static void addTo(SummaryRows rows) {}
}
