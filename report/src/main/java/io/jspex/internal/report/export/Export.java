package io.jspex.internal.report.export;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The formats that a result can be written in. */
public enum Export {
  PERFETTO,
  CACHEGRIND,
  CSV;

  public static final String CHOICES = "perfetto, cachegrind or csv";

  /**
   * The format that a user names.
   *
   * @throws UsageException if there is none
   */
  public static Export named(String name) {
    for (Export export : values()) {
      if (export.name().equals(name.strip().toUpperCase(Locale.ROOT))) {
        return export;
      }
    }
    throw new UsageException("there is no export '" + name + "'; choose " + CHOICES);
  }

  /**
   * Makes sure that the result has something to put in this format.
   *
   * @throws UsageException if it has not
   */
  public void check(RunResult result) {
    if (this == PERFETTO && !Perfetto.hasData(result)) {
      throw new UsageException(
          "the result has no timeline for Perfetto; a simulated run records one unless"
              + " timeline.intervals is 0, and an observed run needs observe.interval");
    }
    if (this == CACHEGRIND && result.sites().isEmpty()) {
      throw new UsageException("the result has no source lines for Cachegrind's format");
    }
  }

  /** Returns the files that it wrote in the folder. */
  public List<Path> write(Path folder, RunResult result) throws IOException {
    return switch (this) {
      case PERFETTO -> List.of(Perfetto.write(folder, result));
      case CACHEGRIND -> List.of(Cachegrind.write(folder, result));
      case CSV -> CsvTables.write(folder, result);
    };
  }
}
