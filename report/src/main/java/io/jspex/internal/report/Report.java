package io.jspex.internal.report;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.report.page.PageFile;
import io.jspex.internal.report.run.RunPage;
import io.jspex.internal.report.source.SourceFinder;
import java.io.IOException;
import java.nio.file.Path;

/** Writes {@code report.html}. */
public final class Report {
  public static final String NAME = "report.html";

  private Report() {}

  public static Path write(Path folder, RunResult result, SourceFinder sources) throws IOException {
    return PageFile.write(folder, NAME, new RunPage(result, sources));
  }

  /**
   * Writes the page of a run that has just saved its result, unless its settings say not to. This
   * never fails, and never leaves an earlier run's page beside the new result.
   *
   * @return the rest of the summary
   */
  public static String writeAfterRun(Path folder, RunResult result) {
    try {
      PageFile.deleteIfOurs(folder.resolve(NAME));
      if (Boolean.FALSE.equals(result.machine().get("report"))) {
        return "";
      }
      String classPath = System.getProperty("java.class.path", "");
      try (SourceFinder sources = new SourceFinder(result, "", classPath, Long.MAX_VALUE)) {
        Path page = write(folder, result, sources);
        return "  report        " + Text.printable(page.toString()) + "\n";
      }
    } catch (IOException e) {
      return failure(Text.reason(e));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      return failure(e.toString());
    }
  }

  private static String failure(String reason) {
    return "jspex: the result is saved, but not " + NAME + ": " + Text.printable(reason) + "\n";
  }
}
