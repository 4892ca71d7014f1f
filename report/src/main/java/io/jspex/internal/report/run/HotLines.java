package io.jspex.internal.report.run;

import io.jspex.internal.hwmodel.result.Json;
import io.jspex.internal.hwmodel.result.RunResult.Site;
import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Table;
import io.jspex.internal.report.page.Words;
import io.jspex.internal.report.source.Source;
import io.jspex.internal.report.source.SourceFinder;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The counters of source lines, beside their text. */
final class HotLines {
  private static final int LINES_AROUND = 5;

  private final List<Site> sites;
  private final SourceFinder sources;
  private final Breakdown breakdown;

  HotLines(List<Site> sites, SourceFinder sources) {
    this.sites = sites;
    this.sources = sources;
    List<Map<String, Number>> stats = new ArrayList<>();
    for (Site site : sites) {
      stats.add(site.stats());
    }
    breakdown = new Breakdown(stats);
  }

  @Nullable Leader leader(String counter) {
    return breakdown.leader(counter, this::nameOf);
  }

  private String nameOf(int row) {
    Site site = sites.get(row);
    return site.file() + ":" + site.line() + " in " + site.method();
  }

  Section section(int rowLimit) {
    Table table = new Table("").column("Line", Table.Kind.CODE).column("Method", Table.Kind.CODE);
    table.column("Source", Table.Kind.CODE);
    table.caption("Choose a heading to sort, or a row to see the code around it.");
    table.sortBy(breakdown.hasColumns() ? 3 : -1);
    int[] rows = breakdown.layOut(table, rowLimit / 2);
    int withoutSource = 0;
    for (int row : rows) {
      Site site = sites.get(row);
      Source source = sources.find(site.className(), site.file());
      String obstacle = obstacle(site, source);
      String text = "(not found)";
      if (source != null && obstacle.isEmpty()) {
        text = source.lines().get(site.line() - 1).strip();
        table.excerpt(excerpt(site, source));
      } else {
        withoutSource++;
        table.excerpt(Json.object("heading", heading(site), "note", obstacle));
      }
      String method =
          site.className().substring(site.className().lastIndexOf('.') + 1) + "." + site.method();
      table.row(breakdown.cells(List.of(site.file() + ":" + site.line(), method, text), row));
    }
    Section section = new Section("lines", "Hot lines");
    if (withoutSource > 0) {
      section.add(
          Sentence.note(
                  "No source was found for "
                      + Words.grouped(withoutSource)
                      + " of these "
                      + Words.counted(rows.length, "line", "lines")
                      + ". To add it, run ")
              .name("jspex report DIR --sources FOLDER")
              .say("."));
      for (File place : sources.missingPlaces()) {
        section.add(
            Sentence.warning("There is no ").name(place.getPath()).say(" to look for sources in."));
      }
    }
    if (anyChanged(rows)) {
      section.add(
          Sentence.warning(
              "Some source files were saved after the run, so their lines may have moved."));
    }
    return section.add(table);
  }

  private boolean anyChanged(int[] rows) {
    for (int row : rows) {
      Source source = sources.find(sites.get(row).className(), sites.get(row).file());
      if (source != null && source.changedSinceRun()) {
        return true;
      }
    }
    return false;
  }

  /** Why the site's text cannot be shown, or nothing. */
  private static String obstacle(Site site, @Nullable Source source) {
    if (site.line() <= 0) {
      return "The class file has no line number for this code.";
    } else if (source == null) {
      return "Its source file was not found.";
    } else if (site.line() > source.lines().size()) {
      return source.origin() + " has no such line, so it is not what was compiled.";
    }
    return "";
  }

  private static Map<String, Object> excerpt(Site site, Source source) {
    int first = Math.max(1, site.line() - LINES_AROUND);
    int last = Math.min(source.lines().size(), site.line() + LINES_AROUND);
    List<String> lines = new ArrayList<>();
    for (String line : source.lines().subList(first - 1, last)) {
      lines.add(Words.clipped(line));
    }
    String note =
        "From " + source.origin() + (source.changedSinceRun() ? ", saved after the run." : "");
    return Json.object(
        "heading", heading(site), "note", note, "first", first, "hot", site.line(), "lines", lines);
  }

  private static String heading(Site site) {
    return Words.clipped(site.className() + "." + site.method());
  }
}
