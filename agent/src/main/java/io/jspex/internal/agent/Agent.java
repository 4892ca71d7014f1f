package io.jspex.internal.agent;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Text;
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
    Path saved = null;
    try {
      RunResult result = mode.finish(out);
      saved = ResultFile.write(out, result);
      Console.print(Summary.render(result, saved));
      Console.print(Report.writeAfterRun(out, result));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The exit status is the program's, so it cannot tell a script that the folder is stale.
      boolean stale = saved == null && ResultFile.setAside(out);
      String reason = e instanceof IOException failure ? Text.reason(failure) : e.toString();
      String aside = stale ? "; the one that was there is now " + ResultFile.EARLIER : "";
      Console.print("jspex: cannot write the result in " + out + ": " + reason + aside + "\n");
    }
  }
}
