package io.jspex.internal.report.run;

import static io.jspex.internal.report.page.Words.counted;
import static io.jspex.internal.report.page.Words.grouped;
import static io.jspex.internal.report.page.Words.percent;

import io.jspex.internal.hwmodel.result.BranchEffects;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import java.util.List;

/** Wrong paths: which branches help, which pollute, and why paths stop. */
final class WrongPathSection {
  private static final String ID = "wrong-paths";
  private static final int MOST_LINES = 100;

  private WrongPathSection() {}

  static void addFindings(RunResult result, Stats stats, Section findings) {
    BranchEffects effects = BranchEffects.of(result);
    if (effects == null) {
      return;
    }
    long net = effects.total("saved") - effects.total("caused");
    Sentence finding = Sentence.finding(ID);
    finding.say(
        "Mispredicted paths made "
            + counted(stats.count("wrongpath.accesses"), "access", "accesses")
            + ". In ");
    finding
        .name(effects.cache())
        .say(" they saved " + counted(effects.total("saved"), "miss", "misses"));
    finding.say(" and caused " + grouped(effects.total("caused")));
    if (net != 0 && effects.missesWithout() > 0) {
      finding.say(", so the correct path had " + percent(Math.abs(net), effects.missesWithout()));
      finding.say((net > 0 ? " fewer" : " more") + " than it would without them");
    }
    finding.say(".");
    addLeader(finding, "helps", effects.helping(), "saved");
    addLeader(finding, "pollutes", effects.polluting(), "caused");
    findings.add(finding);
  }

  private static void addLeader(
      Sentence finding, String verb, List<BranchEffects.Line> lines, String effect) {
    if (!lines.isEmpty()) {
      finding.say(" The line that " + verb + " most is ").name(lines.get(0).name());
      finding.say(", with a net " + grouped(Math.abs(lines.get(0).net())) + " " + effect + ".");
    }
  }

  static Section of(RunResult result, Stats stats, int rowLimit) {
    Section section = new Section(ID, "Wrong paths");
    BranchEffects effects = BranchEffects.of(result);
    if (effects != null) {
      section.add(
          Sentence.note(
                  "After a misprediction, the core runs on the predicted way for a while. Its loads may fetch lines that the program soon needs, or evict them. The tables compare ")
              .name(effects.cache())
              .say(" with a copy that sees only the correct path."));
      int most = Math.min(rowLimit, MOST_LINES);
      section.add(lines("Branches that help", effects.helping(), "Net saved", most));
      section.add(lines("Branches that pollute", effects.polluting(), "Net caused", most));
      section.add(
          MemorySection.family(
              stats,
              "wrongpath.misses",
              "What became of their misses",
              List.of("prefetch", "pollution", "reordering", "unused")));
      Shares.addFamily(section, "Why they stopped", "paths", stats, "wrongpath.stops");
    }
    return section;
  }

  private static Table lines(String title, List<BranchEffects.Line> lines, String net, int most) {
    Table table = new Table(title).column("Line", Kind.CODE).column(net, Kind.NUMBER);
    table.column("Misses saved", Kind.NUMBER, Glossary.meaning("*.wrongpath.saved"));
    table.column("Misses caused", Kind.NUMBER, Glossary.meaning("*.wrongpath.caused"));
    table.column("Wrong-path misses", Kind.NUMBER).column("Mispredictions", Kind.NUMBER);
    if (lines.size() > most) {
      table.caption("These are the top " + most + " of " + grouped(lines.size()) + " lines.");
    }
    for (BranchEffects.Line line : lines.subList(0, Math.min(most, lines.size()))) {
      table.row(
          List.of(
              line.name(),
              Math.abs(line.net()),
              line.saved(),
              line.caused(),
              line.wrongMisses(),
              line.mispredicted()));
    }
    return table;
  }
}
