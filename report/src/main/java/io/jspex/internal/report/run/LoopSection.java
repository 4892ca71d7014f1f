package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Table.Kind;
import io.jspex.internal.report.page.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The dependence profile of a run's loops. */
final class LoopSection {
  static final String TABLE = "dependences";

  private LoopSection() {}

  private static List<RunResult.Row> rowsOf(RunResult result) {
    return result.tables().getOrDefault(TABLE, List.of());
  }

  static void addFinding(RunResult result, Section findings) {
    if (!result.tables().containsKey("loops")) {
      return;
    }
    RunResult.Row worst =
        rowsOf(result).stream()
            .filter(row -> figure(row, "wait") > 0)
            .max(Comparator.comparingDouble(row -> figure(row, "wait")))
            .orElse(null);
    Sentence finding = Sentence.finding(rowsOf(result).isEmpty() ? "" : TABLE);
    if (worst == null) {
      findings.add(
          finding.say("No iteration that the profile saw has to wait for an earlier one's value."));
      return;
    }
    finding.say("The dependence that costs most is on ").name(label(worst, "location"));
    finding.say(", from ").name(label(worst, "from")).say(" to ").name(label(worst, "to"));
    finding.say(
        ". It occurs in " + Words.percent(figure(worst, "frequency")) + " of the iterations, and ");
    double predictable =
        Math.max(figure(worst, "predictable.last_value"), figure(worst, "predictable.stride"));
    findings.add(finding.say(Words.percent(predictable) + " of its values could be predicted."));
  }

  static Section of(RunResult result, int rowLimit) {
    Table table = new Table("");
    table.column("Loop", Kind.CODE).column("Kind", Kind.TEXT).column("Data", Kind.CODE);
    table
        .column("From", Kind.CODE, "the earlier iteration's line")
        .column("To", Kind.CODE, "the later one's");
    table.column("Frequency", Kind.SHARE, "of the loop's iterations");
    table.column("Nearest", Kind.NUMBER, "the least distance, in iterations");
    table.column("Mean distance", Kind.NUMBER).column("Wait", Kind.NUMBER);
    table.column("Last value", Kind.SHARE, "values that equal the one before");
    table.column("Stride", Kind.SHARE, "values that continue the last difference");
    table.caption(
        "Wait: the instructions by which this dependence alone would hold back iterations that all start together.");
    table.caption("Only a read after a write makes a machine with write buffers wait or abort.");
    List<RunResult.Row> rows = rowsOf(result);
    if (rows.size() > rowLimit) {
      table.caption("These are the first " + rowLimit + " of " + rows.size() + ".");
    }
    for (RunResult.Row row : rows.subList(0, Math.min(rowLimit, rows.size()))) {
      List<Object> cells = new ArrayList<>();
      Stream.of("loop", "kind", "location", "from", "to")
          .forEach(name -> cells.add(label(row, name)));
      Stream.of(
              "frequency",
              "distance.min",
              "distance.mean",
              "wait",
              "predictable.last_value",
              "predictable.stride")
          .forEach(name -> cells.add(figure(row, name)));
      table.row(cells);
    }
    return new Section(TABLE, "Dependences between iterations").add(table);
  }

  private static String label(RunResult.Row row, String name) {
    return row.labels().getOrDefault(name, "").toString();
  }

  private static double figure(RunResult.Row row, String name) {
    return row.stats().getOrDefault(name, Double.NaN).doubleValue();
  }
}
