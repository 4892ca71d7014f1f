package io.jspex.internal.agent;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.result.Summary;
import io.jspex.internal.hwmodel.settings.AgentOptions;
import io.jspex.internal.hwmodel.settings.AttachRequest;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.report.Report;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexProbes;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * One window of observation in a JVM that was already running. It prints nothing there and never
 * ends the program: it answers the command through the file that the {@link AttachRequest} names.
 */
public final class Attachment {
  private static final long POLL_MILLIS = 100;

  private final AttachRequest request;
  private final Instrumentation instrumentation;
  private final CountDownLatch exiting = new CountDownLatch(1);

  private Attachment(AttachRequest request, Instrumentation instrumentation) {
    this.request = request;
    this.instrumentation = instrumentation;
  }

  /** Returns at once, because the JVM serves no other tool until it does. */
  public static void start(String arguments, Instrumentation instrumentation) {
    Attachment attachment = new Attachment(AttachRequest.parse(arguments), instrumentation);
    Thread thread = new Thread(attachment::run, "jspex-attach");
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    if (!JspexHooks.claim()) {
      request.refuse("jspex is already running in that JVM");
      return;
    }
    Thread window = Thread.currentThread();
    Thread atExit = new Thread(() -> endEarly(window), "jspex-result");
    try {
      Runtime.getRuntime().addShutdownHook(atExit);
      String summary = observe();
      JspexHooks.release();
      request.answer(summary);
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
      JspexHooks.release();
      request.refuse(
          e instanceof UsageException ? String.valueOf(e.getMessage()) : "the attach failed: " + e);
    } finally {
      removeHook(atExit);
    }
  }

  private String observe() throws IOException {
    AgentOptions options = AgentOptions.parse(request.agentOptions());
    ResultFile.prepare(options.out());
    ObserveMode observing = new ObserveMode(options.settings(), instrumentation, true);
    RunResult result;
    String summary;
    List<String> unrestored;
    try {
      result = observeWindow(observing, options.out());
      summary = Summary.render(result, ResultFile.write(options.out(), result));
    } finally {
      unrestored = exiting.getCount() > 0 ? observing.detach() : List.of();
    }
    // Only now, so that the program gets its classes back first.
    summary += Report.writeAfterRun(options.out(), result);
    return unrestored.isEmpty()
        ? summary
        : summary + "jspex: the JVM refused to restore " + String.join(", ", unrestored) + "\n";
  }

  private RunResult observeWindow(ObserveMode observing, Path out) throws IOException {
    observing.start();
    JspexProbes.enterHost();
    request.reportStart();
    boolean whole = awaitWindow();
    RunResult result = observing.finish(out);
    if (!whole) {
      result.notes().add("the window ended early, because the program or the command did");
    }
    return result;
  }

  /** Returns whether the window ran its full length. */
  private boolean awaitWindow() {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(request.millis());
    try {
      for (long left = request.millis(); left > 0; left = (end - System.nanoTime()) / 1_000_000) {
        if (exiting.await(Math.min(left, POLL_MILLIS), TimeUnit.MILLISECONDS)
            || request.isWithdrawn()) {
          return false;
        }
      }
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  private void endEarly(Thread window) {
    JspexProbes.enterHost();
    exiting.countDown();
    try {
      window.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void removeHook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is waiting for this thread to end.
    }
  }
}
