package io.jspex.internal.cli.claims;

import io.jspex.internal.cli.sweep.store.Disk;
import io.jspex.internal.cli.sweep.store.Json;
import io.jspex.internal.hwmodel.settings.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The layouts of {@code reproduce.json} and {@code reproduce.md}. */
public final class ClaimsFiles {
  public static final String JSON = "reproduce.json";

  private static final String MARKDOWN = "reproduce.md";
  private static final int FORMAT = 1;

  private ClaimsFiles() {}

  public static void write(Path folder, List<Reproduction> papers, boolean quick) {
    List<Object> claims = new ArrayList<>();
    for (Reproduction paper : papers) {
      paper.findings.forEach(finding -> claims.add(members(paper.paper.name, finding)));
    }
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("format", FORMAT);
    members.put("quick", quick);
    members.put("claims", claims);
    Json.write(folder.resolve(JSON), members);
    Disk.write(
        folder.resolve(MARKDOWN),
        papers.stream().map(paper -> markdown(paper, quick)).collect(Collectors.joining("\n")));
  }

  private static Map<String, @Nullable Object> members(String paper, Finding finding) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    members.put("paper", paper);
    members.put("claim", finding.title());
    members.put("published", finding.published());
    members.put("measured", finding.isMeasured() ? finding.seeds().getAverage() : null);
    members.put("holds", finding.holds());
    members.put("source", finding.claim().source());
    members.put("unit", finding.claim().unit());
    members.put("band", finding.claim().band().text());
    if (finding.isMeasured()) {
      members.put("seeds", finding.seeds().getCount());
      members.put("lowest", finding.seeds().getMin());
      members.put("highest", finding.seeds().getMax());
    }
    finding.cause().ifPresent(cause -> members.put("cause", cause));
    return members;
  }

  private static String markdown(Reproduction reproduction, boolean quick) {
    Paper paper = reproduction.paper;
    List<String> lines = new ArrayList<>();
    lines.addAll(List.of("### " + escaped(paper.name), "", escaped(paper.citation) + ".", ""));
    lines.addAll(List.of(ClaimsText.tally(reproduction, quick), ""));
    lines.addAll(
        List.of("| Claim | Case | Paper | Ours | Band | Verdict |", "|---".repeat(6) + "|"));
    List<String> notes = new ArrayList<>();
    String previous = "";
    for (Finding finding : reproduction.findings) {
      String verdict = finding.verdict();
      if (finding.isMeasured() && !finding.holds()) {
        String cause = escaped(ClaimsText.causeOf(finding, quick));
        if (!notes.contains(cause)) {
          notes.add(cause);
        }
        verdict += " (cause " + (notes.indexOf(cause) + 1) + ")";
      }
      String claim = finding.claim().text() + " (" + finding.claim().source() + ")";
      lines.add(
          Stream.of(
                  claim.equals(previous) ? "" : claim,
                  finding.caseName(),
                  finding.publishedText(),
                  finding.measuredText(),
                  finding.bandText(),
                  verdict)
              .map(ClaimsFiles::escaped)
              .collect(Collectors.joining(" | ", "| ", " |")));
      previous = claim;
    }
    if (!notes.isEmpty()) {
      lines.addAll(List.of("", "Causes:", ""));
    }
    for (int i = 0; i < notes.size(); i++) {
      lines.add((i + 1) + ". " + notes.get(i));
    }
    return String.join("\n", lines) + "\n";
  }

  private static String escaped(String text) {
    return Text.printable(text).replaceAll("[\\\\|<*\\[]", "\\\\$0");
  }
}
