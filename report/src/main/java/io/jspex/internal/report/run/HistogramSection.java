package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.stats.Bucket;
import io.jspex.internal.report.page.Picture;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Each distribution of the run, as bars. */
final class HistogramSection {
  private HistogramSection() {}

  static Section of(RunResult result, Stats stats) {
    Section section = new Section("histograms", "Histograms");
    for (Map.Entry<String, List<Bucket>> histogram : result.histograms().entrySet()) {
      String name = histogram.getKey();
      List<long[]> buckets = new ArrayList<>();
      for (Bucket bucket : histogram.getValue()) {
        buckets.add(new long[] {bucket.from(), bucket.to(), bucket.count()});
      }
      String title = name + Glossary.aside(name);
      section.add(
          new Picture(
              "histogram",
              Json.object("title", title, "caption", summary(stats, name), "buckets", buckets)));
    }
    return section;
  }

  private static String summary(Stats stats, String name) {
    Number mean = stats.all().get(name + ".mean");
    if (mean == null) {
      return "";
    }
    return "Mean "
        + Words.decimal(mean.doubleValue())
        + ", median "
        + Words.grouped(stats.count(name + ".p50"))
        + ", 99th percentile "
        + Words.grouped(stats.count(name + ".p99"))
        + ", maximum "
        + Words.grouped(stats.count(name + ".max"))
        + ".";
  }
}
