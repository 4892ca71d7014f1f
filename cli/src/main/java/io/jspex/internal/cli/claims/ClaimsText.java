package io.jspex.internal.cli.claims;

import io.jspex.internal.hwmodel.settings.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A paper's findings for a terminal. */
public final class ClaimsText {
  private static final int WIDTH = 100;
  private static final String INDENT = "    ";
  private static final List<String> HEADINGS = List.of("", "paper", "ours", "band", "verdict");

  private final StringBuilder text = new StringBuilder();
  private final int[] widths = new int[HEADINGS.size()];

  private ClaimsText() {}

  public static String render(Reproduction reproduction, boolean quick) {
    ClaimsText page = new ClaimsText();
    page.paragraph("", reproduction.paper.name + ": " + reproduction.paper.citation);
    page.table(reproduction.findings, quick);
    page.text.append('\n');
    page.paragraph("", tally(reproduction, quick));
    reproduction.problems.forEach(problem -> page.paragraph("", "Not measured: " + problem));
    return page.text.toString();
  }

  static String tally(Reproduction reproduction, boolean quick) {
    List<Finding> findings = reproduction.findings;
    long holding = findings.stream().filter(Finding::holds).count();
    long measured = findings.stream().filter(Finding::isMeasured).count();
    String tally = "Holds: " + holding + ". Differs: " + (measured - holding) + ".";
    if (measured < findings.size()) {
      tally += " Not measured: " + (findings.size() - measured) + ".";
    }
    if (quick) {
      int omitted = reproduction.paper.omitted;
      tally += " --quick uses small inputs, so quote the figures of a full run.";
      tally += omitted == 0 ? "" : " Claims left out: " + omitted + ".";
    }
    return tally;
  }

  static String causeOf(Finding finding, boolean quick) {
    return finding
        .cause()
        .orElse(quick ? "none is recorded for --quick; try a full run." : "none is recorded.");
  }

  private void table(List<Finding> findings, boolean quick) {
    List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
    findings.forEach(finding -> rows.add(cells(finding)));
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    text.append('\n');
    row(HEADINGS);
    String origin = "";
    for (Finding finding : findings) {
      Claim claim = finding.claim();
      if (!origin.equals(claim.origin() + claim.text())) {
        origin = claim.origin() + claim.text();
        paragraph("", claim.text() + " (" + claim.source() + ")");
      }
      row(cells(finding));
      if (finding.isMeasured() && !finding.holds()) {
        paragraph(INDENT + INDENT, "Cause: " + causeOf(finding, quick));
      }
    }
  }

  private static List<String> cells(Finding finding) {
    return List.of(
        finding.caseName(),
        finding.publishedText(),
        finding.measuredText(),
        finding.bandText(),
        finding.verdict());
  }

  private void row(List<String> cells) {
    List<String> padded = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      padded.add(cells.get(i) + " ".repeat(widths[i] - cells.get(i).length()));
    }
    String line = padded.stream().map(Text::printable).collect(Collectors.joining("  "));
    text.append(INDENT).append(line.stripTrailing()).append('\n');
  }

  private void paragraph(String indent, String words) {
    StringBuilder line = new StringBuilder();
    for (String word : Text.printable(words).split(" ", -1)) {
      if (line.length() > 0 && indent.length() + line.length() + word.length() >= WIDTH) {
        text.append(indent).append(line).append('\n');
        line.setLength(0);
      }
      line.append(line.length() == 0 ? "" : " ").append(word);
    }
    text.append(indent).append(line).append('\n');
  }
}
