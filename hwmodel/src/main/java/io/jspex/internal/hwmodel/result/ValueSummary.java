package io.jspex.internal.hwmodel.result;

final class ValueSummary {
  private ValueSummary() {}

  static void addTo(SummaryRows rows) {}
}
