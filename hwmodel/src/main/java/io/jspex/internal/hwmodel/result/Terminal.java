package io.jspex.internal.hwmodel.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Tells whether standard error is a terminal. {@code System.console()} cannot: it looks at standard
 * input and output, and some JDKs return a console even for pipes.
 */
final class Terminal {
  private Terminal() {}

  static boolean isOnStandardError() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/")
          || device.startsWith("/dev/tty")
          || device.equals("/dev/console");
    } catch (IOException notLinux) {
      return askShell();
    }
  }

  private static boolean askShell() {
    try {
      ProcessBuilder test = new ProcessBuilder("/bin/sh", "-c", "test -t 2");
      return test.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor() == 0;
    } catch (IOException noShell) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
