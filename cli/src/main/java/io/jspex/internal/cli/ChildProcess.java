package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Runs a command on this process's standard streams, and does not leave it behind. */
final class ChildProcess {
  private ChildProcess() {}

  /** Returns the exit status. */
  static int run(List<String> command) {
    // The hook comes first, so that a signal cannot fall between the start and the hook.
    CompletableFuture<Optional<Process>> started = new CompletableFuture<>();
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> started.join().ifPresent(ChildProcess::stop)));
    try {
      Process child = new ProcessBuilder(command).inheritIO().start();
      started.complete(Optional.of(child));
      return child.onExit().join().exitValue();
    } catch (IOException e) {
      throw new UsageException("cannot start the program: " + e.getMessage(), e);
    } finally {
      started.complete(Optional.empty());
    }
  }

  /** Sends SIGTERM and waits, which gives the agent time to write its result. */
  private static void stop(Process child) {
    child.destroy();
    child.onExit().join();
  }
}
