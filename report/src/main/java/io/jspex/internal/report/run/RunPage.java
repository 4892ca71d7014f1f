package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Page;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Words;
import io.jspex.internal.report.source.SourceFinder;
import java.util.ArrayList;
import java.util.List;

/** The page of one run: findings first, then the evidence, then the records. */
public final class RunPage implements Page {
  private final RunResult result;
  private final Stats stats;
  private final HotLines lines;

  public RunPage(RunResult result, SourceFinder sources) {
    this.result = result;
    stats = new Stats(result.stats());
    lines = new HotLines(result.sites(), sources);
  }

  @Override
  public String title() {
    String title = Words.clipped(result.machine().getOrDefault("name", "machine").toString());
    if (result.machine().get("cores") instanceof Number cores) {
      title += ", " + Words.counted(cores.longValue(), "core", "cores");
    }
    return title;
  }

  @Override
  public String subtitle() {
    return "Figures of a modelled machine. Compare them with other runs, not with a real processor.";
  }

  @Override
  public List<Section> sections(int rowLimit) {
    List<Section> sections = new ArrayList<>();
    sections.add(Findings.section(result, stats, lines, rowLimit));
    sections.add(VariantSection.of(result));
    sections.add(LoopSection.of(result, rowLimit));
    sections.add(LimitsSection.of(result, stats));
    sections.add(Shares.cycles(stats));
    sections.add(TimelineSection.of(result));
    sections.add(lines.section(rowLimit));
    sections.add(SharingSection.of(result, stats, rowLimit));
    sections.add(MemorySection.of(stats));
    sections.add(HarmSection.of(stats));
    sections.add(WrongPathSection.of(result, stats, rowLimit));
    sections.add(FetchSection.of(stats));
    sections.add(RetentionSection.of(stats));
    sections.add(TrafficSection.of(result, stats, rowLimit));
    sections.add(ContextSection.of(stats));
    sections.add(ValueSection.of(stats));
    sections.add(ChunkSection.of(stats));
    sections.add(HistogramSection.of(result, stats));
    sections.addAll(RowTables.sections(result, rowLimit));
    sections.addAll(Records.sections(result, rowLimit));
    return sections;
  }
}
