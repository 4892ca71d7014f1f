package io.jspex.internal.agent;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.report.Report;
import io.jspex.internal.runtime.Console;
import io.jspex.internal.runtime.bridge.JspexEmbedding;
import io.jspex.internal.runtime.bridge.JspexHooks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * Serves the calls of {@code Simulation.run}. Between them the JVM runs its own code, untouched.
 */
public final class Embedding implements BiFunction<String, Runnable, Map<String, Object>> {
  private static final InheritableThreadLocal<boolean[]> INSIDE_RUN =
      new InheritableThreadLocal<>();

  private final Instrumentation instrumentation;

  private Embedding(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Has the signature that {@link Premain} calls. */
  public static void start(String unused, Instrumentation instrumentation) {
    Console.capture();
    JspexEmbedding.simulate = new Embedding(instrumentation);
  }

  @Override
  public Map<String, Object> apply(String arguments, Runnable body) {
    boolean[] outer = INSIDE_RUN.get();
    if (outer != null && outer[0]) {
      throw new IllegalStateException("Simulation.run cannot be called inside Simulation.run");
    }
    synchronized (this) {
      if (!JspexHooks.claim()) {
        throw new IllegalStateException("jspex is already running in this JVM");
      }
      boolean[] running = {true};
      INSIDE_RUN.set(running);
      try {
        return simulate(arguments, body);
      } finally {
        running[0] = false;
        JspexHooks.release();
      }
    }
  }

  private Map<String, Object> simulate(String arguments, Runnable body) {
    AgentOptions options;
    Mode mode;
    try {
      options = AgentOptions.parse(arguments);
      if (options.namesOut()) {
        ResultFile.prepare(options.out());
      }
      mode = Mode.of(options.settings(), instrumentation, true);
    } catch (UsageException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    try {
      mode.run(body);
      return describe(mode, options);
    } finally {
      for (String name : mode.detach()) {
        Console.print("jspex: the JVM refused to restore " + name + "\n");
      }
    }
  }

  private static Map<String, Object> describe(Mode mode, AgentOptions options) {
    Path out = options.out().toAbsolutePath();
    try {
      RunResult result = mode.finish(out);
      List<String> skipped = new ArrayList<>();
      for (RunResult.Skipped row : result.skipped()) {
        skipped.add(
            row.className()
                + (row.method().isEmpty() ? "" : "." + row.method())
                + ": "
                + row.reason());
      }
      String summary =
          options.namesOut()
              ? Summary.render(result, ResultFile.write(out, result))
                  + Report.writeAfterRun(out, result)
              : Summary.render(result, null);
      return Map.of("stats", new TreeMap<>(result.stats()), "skipped", skipped, "summary", summary);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
