package io.jspex.internal.cli;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Where the other jars of jspex are. */
record Installation(Path home) {

  /**
   * The folder that {@code jspex.home} names, or else the checkout or archive that holds this jar.
   */
  static Installation locate() {
    String home = System.getProperty("jspex.home");
    if (home != null) {
      return new Installation(Path.of(home).toAbsolutePath());
    }
    Path jar = Path.of(System.getProperty("java.class.path")).toAbsolutePath();
    return new Installation(
        jar.resolve(jar.endsWith("lib/jspex-cli.jar") ? "../.." : "../../..").normalize());
  }

  static String version() {
    return Objects.requireNonNullElse(
        Installation.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  Path agentJar() {
    // The JVM takes the first = after -javaagent: for the start of the agent's options.
    refuseHomeWith("=");
    return jar("agent");
  }

  Path examplesJar() {
    return jar("examples");
  }

  String examplesClassPath() {
    refuseHomeWith(File.pathSeparator);
    return examplesJar() + File.pathSeparator + jar("api");
  }

  private Path jar(String module) {
    boolean unpacked = Files.isRegularFile(home.resolve("lib/jspex-cli.jar"));
    Path jar =
        home.resolve(unpacked ? "lib" : module + "/target").resolve("jspex-" + module + ".jar");
    if (!Files.isRegularFile(jar)) {
      throw new UsageException(
          jar
              + " is missing; "
              + (unpacked ? "unpack the archive again" : "scripts/jspex builds it"));
    }
    return jar;
  }

  private void refuseHomeWith(String separator) {
    if (home.toString().contains(separator)) {
      throw new UsageException(
          "java cannot load jars from a path with '" + separator + "' in it; move " + home);
    }
  }
}
