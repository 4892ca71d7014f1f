package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.Ranking;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Picture;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The configurations that watched the run: their ranking, and their prefetchers plotted. */
final class VariantSection {
  private static final String ID = "variants";

  private VariantSection() {}

  static void addFinding(RunResult result, Section findings) {
    Ranking ranking = Ranking.of(result);
    if (ranking == null || ranking.entries().size() < 2) {
      return;
    }
    Ranking.Entry best = ranking.entries().get(0);
    Sentence finding = Sentence.finding(ID);
    if (best.speedup() > 1) {
      finding.say("Of " + (ranking.entries().size() - 1) + " variants, ").name(best.name());
      finding.say(" takes the fewest cycles: " + Words.percent(1 - 1 / best.speedup()));
      finding.say(" fewer than the machine itself.");
    } else {
      finding.say("No variant takes fewer cycles than the machine itself.");
    }
    findings.add(finding);
  }

  static Section of(RunResult result) {
    Section section = new Section(ID, "Variants");
    Ranking ranking = Ranking.of(result);
    if (ranking == null) {
      return section;
    }
    section.add(table(ranking));
    if (ranking.hasPrefetchers()) {
      List<Object> plots =
          List.of(
              plot(ranking, "Accuracy", true, Ranking.Entry::accuracy),
              plot(ranking, "Traffic", false, Ranking.Entry::traffic));
      section.add(new Picture("scatters", Json.object("plots", plots)));
      section.add(Sentence.note("Each point has its variant's rank. Point at it for its figures."));
    }
    return section;
  }

  private static Table table(Ranking ranking) {
    Table table = new Table("").column("Rank", Kind.NUMBER).column("Variant", Kind.CODE);
    table.column("Cycles", Kind.NUMBER);
    table.column("Speed", Kind.CHANGE, "against the machine itself");
    table.column(ranking.cache() + " misses", Kind.NUMBER);
    if (ranking.hasPrefetchers()) {
      for (String figure : List.of("coverage", "accuracy", "traffic")) {
        String meaning = Glossary.meaning("*.prefetch." + figure);
        table.column(
            Words.capitalised(figure),
            figure.equals("traffic") ? Kind.NUMBER : Kind.SHARE,
            meaning);
        table.caption(Words.capitalised(figure) + ": " + meaning + ".");
      }
    }
    table.column("Changes", Kind.CODE);
    int rank = 0;
    for (Ranking.Entry entry : ranking.entries()) {
      List<Object> cells =
          new ArrayList<>(
              List.of(++rank, entry.name(), entry.cycles(), entry.speedup() - 1, entry.misses()));
      if (ranking.hasPrefetchers()) {
        cells.addAll(List.of(entry.coverage(), entry.accuracy(), entry.traffic()));
      }
      cells.add(entry.changes());
      table.row(cells);
    }
    return table;
  }

  private static Map<String, Object> plot(
      Ranking ranking, String axis, boolean isShare, ToDoubleFunction<Ranking.Entry> figure) {
    List<Object> points = new ArrayList<>();
    int rank = 0;
    for (Ranking.Entry entry : ranking.entries()) {
      rank++;
      double x = figure.applyAsDouble(entry);
      if (Double.isFinite(x) && Double.isFinite(entry.coverage())) {
        points.add(
            Json.object(
                "mark", rank, "name", Words.clipped(entry.name()), "x", x, "y", entry.coverage()));
      }
    }
    return Json.object(
        "x", Json.object("label", axis, "share", isShare),
        "y", Json.object("label", "Coverage", "share", true),
        "points", points);
  }
}
