package io.jspex.internal.agent;

import io.jspex.internal.agent.rewrite.Marks;
import io.jspex.internal.agent.rewrite.SpeculationRewriter;
import io.jspex.internal.agent.rewrite.ThreadRewriter;
import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.runtime.Console;
import io.jspex.internal.runtime.GuestCalls;
import io.jspex.internal.runtime.Simulator;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.threads.HostThread;
import io.jspex.internal.runtime.threads.ThreadSimulator;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Starts jspex with the JVM, and writes the result when the JVM exits. */
public final class Agent {
  /** A run whose result can be asked for once. */
  private interface Run {
    RunResult finish() throws IOException;
  }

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
      Settings settings = options.settings();
      if (settings.choice("speculation").equals("none")) {
        ObserveMode observing = new ObserveMode(settings, instrumentation, false);
        reportAtExit(() -> observing.finish(out), out);
        observing.start();
      } else if (settings.choice("speculation").equals("htm")) {
        simulateThreads(settings, instrumentation, out);
      } else {
        reportAtExit(simulate(settings, instrumentation), out);
      }
    } catch (UsageException e) {
      Console.print("jspex: " + e.getMessage() + "\n");
      System.exit(UsageException.EXIT_STATUS);
    }
  }

  private static Run simulate(Settings settings, Instrumentation instrumentation) {
    CodeRegistry code = new CodeRegistry();
    Marks marks = new Marks(settings);
    Transformer transformer =
        new Transformer(instrumentation, code, new SpeculationRewriter(code, marks));
    Simulator simulator = new Simulator(settings, code, transformer);
    JspexHooks.regions = new GuestCalls(simulator, code);
    JspexHooks.setUpThread = Thread.currentThread();
    instrumentation.addTransformer(transformer, true);
    return () -> {
      marks.reportUnused(code);
      return simulator.finish();
    };
  }

  private static void simulateThreads(
      Settings settings, Instrumentation instrumentation, Path out) {
    CodeRegistry code = new CodeRegistry();
    Marks marks = new Marks(settings);
    Transformer transformer =
        new Transformer(instrumentation, code, new ThreadRewriter(code, marks));
    instrumentation.addTransformer(transformer, true);
    ThreadSimulator simulator = new ThreadSimulator(settings, code, transformer);
    reportAtExit(
        () -> {
          marks.reportUnused(code);
          return simulator.finish();
        },
        out);
    simulator.start();
  }

  private static void reportAtExit(Run run, Path out) {
    Runnable report =
        () -> {
          JspexProbes.enterHost();
          try {
            RunResult result = run.finish();
            Console.print(Summary.render(result, ResultFile.write(out, result)));
          } catch (IOException | RuntimeException | OutOfMemoryError e) {
            Console.print("jspex: cannot write the result in " + out + ": " + e + "\n");
          }
        };
    Runtime.getRuntime().addShutdownHook(new HostThread(report, "jspex-result"));
  }
}
