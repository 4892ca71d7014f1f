package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A process that it is safe to attach to. Attaching sends SIGQUIT, which kills anything but a JVM
 * that is listening for it, so everything here is learnt from {@code /proc}, without a signal.
 *
 * @param folder the process's folder in {@code /proc}
 */
record TargetJvm(long pid, Path folder) {
  private static final int OLDEST_JAVA = 17;
  private static final long SIGQUIT_BIT = 1 << 2;
  private static final Pattern JVM_LIBRARY = Pattern.compile("(?m) (/.*/libjvm\\.so)( \\(.*)?$");
  private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(?:1\\.)?(\\d{1,4})");
  private static final Pattern ATTACH_FLAG = Pattern.compile("-XX:([+-])DisableAttachMechanism");

  /**
   * Checks a process.
   *
   * @throws UsageException if jspex must not attach to it
   */
  static TargetJvm find(Path proc, long pid) {
    if (!Files.exists(proc.resolve("self/status"))) {
      throw new UsageException("attach needs Linux, to check the process first; use jspex run");
    }
    TargetJvm target = new TargetJvm(pid, proc.resolve(Long.toString(pid)));
    try {
      target.checkProcess(proc.resolve("self"));
      target.checkJvm();
      return target;
    } catch (NoSuchFileException e) {
      throw new UsageException("there is no process " + pid + "; jps lists your JVMs", e);
    } catch (IOException e) {
      throw new UsageException("process " + pid + " cannot be inspected: " + e, e);
    }
  }

  private void checkProcess(Path self) throws IOException {
    String process = status(folder, "Tgid");
    if (!process.equals(Long.toString(pid))) {
      throw new UsageException(pid + " is a thread; its process is " + process);
    } else if (!isRunning()) {
      throw refusal("has ended");
    } else if (!status(folder, "Uid").equals(status(self, "Uid"))) {
      throw refusal("belongs to another user; run jspex as that user");
    } else if (isStopped()) {
      throw refusal("is stopped; let it continue first");
    }
  }

  private void checkJvm() throws IOException {
    Matcher library = JVM_LIBRARY.matcher(read(folder.resolve("maps")));
    if (!library.find()) {
      throw refusal("(" + status(folder, "Name") + ") is not a JVM");
    }
    Integer version = javaVersion(Path.of(library.group(1)));
    if (version != null && version < OLDEST_JAVA) {
      throw refusal("runs Java " + version + ", and jspex needs " + OLDEST_JAVA + " or later");
    } else if (disablesAttach()) {
      throw refusal("was started with -XX:+DisableAttachMechanism");
    } else if (!catchesSigquit()) {
      throw refusal("is not listening for the attach signal: it has -Xrs, or is still starting");
    }
  }

  /** Null if the installation does not say. An old JVM then refuses the agent's class files. */
  private static @Nullable Integer javaVersion(Path library) throws IOException {
    for (Path home = library.getParent(); home != null; home = home.getParent()) {
      if (Files.isRegularFile(home.resolve("release"))) {
        Matcher version = VERSION.matcher(read(home.resolve("release")));
        return version.find() ? Integer.valueOf(version.group(1)) : null;
      }
    }
    return null;
  }

  /** The JDK checks this too, but only if the JVM publishes its performance counters. */
  private boolean disablesAttach() throws IOException {
    StringBuilder options = new StringBuilder();
    for (String variable : read(folder.resolve("environ")).split("\0", -1)) {
      if (variable.matches("(?s)(JAVA_TOOL|JDK_JAVA|_JAVA)_OPTIONS=.*")) {
        options.append(variable);
      }
    }
    Matcher flag = ATTACH_FLAG.matcher(options.append(read(folder.resolve("cmdline"))));
    boolean disabled = false;
    while (flag.find()) {
      disabled = flag.group(1).equals("+");
    }
    return disabled;
  }

  private boolean catchesSigquit() throws IOException {
    String mask = status(folder, "SigCgt");
    return (Long.parseLong(mask.substring(mask.length() - 1), 16) & SIGQUIT_BIT) != 0;
  }

  /** Refuses a process to which this path means another file, or none. */
  void requireSees(Path file) throws IOException {
    Path seen = Path.of(folder.resolve("root") + file.toRealPath().toString());
    if (!Files.exists(seen) || !Files.isSameFile(seen, file)) {
      throw refusal("cannot see " + file + "; if it is in a container, run jspex there");
    }
  }

  /** False also for one that has ended but that its parent has not yet waited for. */
  boolean isRunning() {
    return "ZX".indexOf(state()) < 0;
  }

  boolean isStopped() {
    return "Tt".indexOf(state()) >= 0;
  }

  private char state() {
    try {
      return status(folder, "State").charAt(0);
    } catch (IOException gone) {
      return 'X';
    }
  }

  private UsageException refusal(String reason) {
    return new UsageException("process " + pid + " " + reason);
  }

  private static String status(Path process, String name) throws IOException {
    Path file = process.resolve("status");
    Matcher line = Pattern.compile("(?m)^" + name + ":\\s*(.+)$").matcher(read(file));
    if (!line.find()) {
      throw new IOException(file + " has no " + name);
    }
    return line.group(1);
  }

  /** Not {@code readString}: names and arguments may hold any bytes. */
  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
