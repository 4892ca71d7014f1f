package io.jspex.internal.hwmodel.result;

final class ContextSummary {
  private ContextSummary() {}

  static void addTo(SummaryRows rows) {}
}
