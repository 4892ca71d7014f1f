package io.jspex.internal.agent;

import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;

/** One of the ways to run a program: a rewriter, wired to the runtime that its hooks need. */
interface Mode {
  /**
   * For a run that has the whole JVM, or with {@code embedded} one call of {@code Simulation.run}.
   */
  static Mode of(Settings settings, Instrumentation instrumentation, boolean embedded) {
    return switch (settings.choice("speculation")) {
      case "none" -> new ObserveMode(settings, instrumentation, false);
      case "htm", "chunks" -> new ThreadMode(settings, instrumentation, embedded);
      default -> new TaskMode(settings, instrumentation, embedded);
    };
  }

  /** What the calling thread does next is the program. */
  void start();

  /** Instead of {@link #start}: the body is the program. */
  default void run(Runnable body) {
    start();
    body.run();
  }

  /** Called once. The folder is for side files. */
  RunResult finish(Path folder) throws IOException;

  /** Leaves the program as it was found, and returns the classes for which that failed. */
  List<String> detach();
}
