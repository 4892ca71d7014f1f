package io.jspex.internal.hwmodel.result;

final class TrafficSummary {
  private TrafficSummary() {}

  static void addTo(SummaryRows rows) {}
}
