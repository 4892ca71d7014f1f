package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.AttachRequest;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import net.bytebuddy.agent.ByteBuddyAgent;

/** Loads the agent into a JVM, and waits until it has observed its window and left. */
final class AttachWindow {
  private static final long POLL_NANOS = 50_000_000;

  private final TargetJvm target;
  private final Path agentJar;
  private final PrintWriter err;
  private final CompletableFuture<Void> over = new CompletableFuture<>();
  private volatile boolean interrupted;

  AttachWindow(TargetJvm target, Path agentJar, PrintWriter err) {
    this.target = target;
    this.agentJar = agentJar;
    this.err = err;
  }

  void observe(long millis, String agentOptions) {
    Runtime.getRuntime().addShutdownHook(new Thread(this::endEarly));
    try {
      Path folder = Files.createTempDirectory("jspex-attach").toAbsolutePath();
      AttachRequest request = new AttachRequest(folder, millis, agentOptions);
      try {
        target.requireSees(folder);
        target.requireSees(agentJar);
        loadAgent(request.send());
        err.print(awaitSummary(request));
        err.flush();
      } finally {
        request.withdraw();
      }
    } catch (IOException e) {
      throw new UsageException("cannot exchange temporary files with the agent: " + e, e);
    } finally {
      over.complete(null);
    }
  }

  /** Holds a signalled command back until the classes are restored and the summary is out. */
  private void endEarly() {
    interrupted = true;
    over.join();
  }

  private void loadAgent(String arguments) {
    try {
      ByteBuddyAgent.attach(agentJar.toFile(), Long.toString(target.pid()), arguments);
    } catch (IllegalStateException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new UsageException(
          "cannot attach to process " + target.pid() + ": " + cause.getMessage(), e);
    }
  }

  private String awaitSummary(AttachRequest request) throws IOException {
    boolean announced = false;
    while (true) {
      // Asked first, because a program that exits answers just before it goes.
      boolean running = target.isRunning();
      String summary = request.pollAnswer();
      if (summary != null) {
        return summary;
      } else if (!running) {
        throw new UsageException(
            "process " + target.pid() + " was killed or halted before it could write a result");
      } else if (interrupted && target.isStopped()) {
        return "jspex: the process is stopped; the agent will leave when it continues\n";
      } else if (interrupted) {
        request.endWindow();
      } else if (!announced && request.hasStarted()) {
        announced = true;
        err.println("jspex: observing process " + target.pid() + "; Ctrl-C ends the window early");
        err.flush();
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
