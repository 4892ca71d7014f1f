package io.jspex.internal.agent;

import io.jspex.internal.agent.rewrite.TaskMarks;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.runtime.Console;
import io.jspex.internal.runtime.GuestCalls;
import io.jspex.internal.runtime.Simulator;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.code.CodeRegistry;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Wires the parts together, and writes the result when the JVM exits. */
public final class Agent {
  private Agent() {}

  public static void start(@Nullable String arguments, Instrumentation instrumentation) {
    Console.capture();
    try {
      AgentOptions options = AgentOptions.parse(arguments);
      Path out = options.out().toAbsolutePath();
      ResultFile.prepare(out);
      CodeRegistry code = new CodeRegistry();
      TaskMarks marks = new TaskMarks(options.settings().list("mark.tasks"));
      Transformer transformer = new Transformer(instrumentation, code, marks);
      Simulator simulator = new Simulator(options.settings(), code, transformer);
      JspexHooks.regions = new GuestCalls(simulator, code);
      JspexHooks.setUpThread = Thread.currentThread();
      Runnable atExit =
          () -> {
            marks.reportUnused(code);
            report(simulator.finish(), out);
          };
      Runtime.getRuntime().addShutdownHook(new Thread(atExit, "jspex-result"));
      instrumentation.addTransformer(transformer, true);
    } catch (UsageException e) {
      Console.print("jspex: " + e.getMessage() + "\n");
      System.exit(2);
    }
  }

  private static void report(RunResult result, Path out) {
    try {
      Console.print(Summary.render(result, ResultFile.write(out, result)));
    } catch (IOException e) {
      Console.print("jspex: cannot write the result in " + out + ": " + e + "\n");
    }
  }
}
