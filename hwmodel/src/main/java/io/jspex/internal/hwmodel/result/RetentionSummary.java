package io.jspex.internal.hwmodel.result;

final class RetentionSummary {
  private RetentionSummary() {}

  static void addTo(SummaryRows rows) {}
}
