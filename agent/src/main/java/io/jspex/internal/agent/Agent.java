package io.jspex.internal.agent;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.report.Report;
import io.jspex.internal.runtime.Console;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.heap.IdentityHashes;
import io.jspex.internal.runtime.threads.HostThread;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Starts jspex with the JVM, and writes the result when the JVM exits. */
public final class Agent {
  private Agent() {}

  public static void start(@Nullable String arguments, Instrumentation instrumentation) {
    Console.capture();
    try {
      if (!JspexHooks.claim()) {
        throw new UsageException("the agent is already running in this JVM; give it only once");
      }
      AgentOptions options = AgentOptions.parse(arguments);
      Path out = options.out().toAbsolutePath();
      ResultFile.prepare(out);
      Mode mode = Mode.of(options.settings(), instrumentation, false);
      Thread reporter = new HostThread(() -> report(mode, out), "jspex-result");
      // The JDK keeps its hooks by identity, and the program's exit walks that table.
      IdentityHashes.of(reporter, 0);
      Runtime.getRuntime().addShutdownHook(reporter);
      mode.start();
    } catch (UsageException e) {
      Console.print("jspex: " + e.getMessage() + "\n");
      System.exit(UsageException.EXIT_STATUS);
    }
  }

  private static void report(Mode mode, Path out) {
    JspexProbes.enterHost();
    try {
      RunResult result = mode.finish(out);
      Console.print(Summary.render(result, ResultFile.write(out, result)));
      Console.print(Report.writeAfterRun(out, result));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Console.print("jspex: cannot write the result in " + out + ": " + e + "\n");
    }
  }
}
