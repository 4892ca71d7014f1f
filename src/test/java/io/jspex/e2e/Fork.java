package io.jspex.e2e;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a guest in a JVM of its own. Each run's files stay under {@code target/forks}. */
final class Fork {
  static final Path ROOT = Path.of(System.getProperty("jspex.root", "../..")).toAbsolutePath();
  static final Path API = jar("api");
  static final Path GUESTS = ROOT.resolve("src/test/target/test-classes");

  private static final String JDK =
      System.getProperty("jspex.test.jdk", System.getProperty("java.home"));
  static final String JAVA = Path.of(JDK, "bin", "java").toString();

  private final Path folder = newFolder();
  private final List<String> options = new ArrayList<>(List.of("-Xmx1g", "-XX:+UseSerialGC"));
  private List<String> compiler = List.of("-XX:TieredStopAtLevel=1");
  private String classPath = GUESTS + File.pathSeparator + API;
  private List<String> launcher = List.of(JAVA);
  private String signalAfter = "";

  private Fork() {}

  static Fork withoutAgent() {
    return new Fork();
  }

  static Fork withAgent(String settings) {
    return new Fork().options(agentOption(settings));
  }

  static String agentOption(String settings) {
    return "-javaagent:" + jar("agent") + "=" + settings + ",out=.";
  }

  /** The machine that observes, and any further settings. */
  static Fork desktop(String... settings) {
    return withAgent("machine=desktop," + String.join(",", settings));
  }

  /** The 64-core Swarm with verification, and any further settings. */
  static Fork swarm(String... settings) {
    List<String> all = new ArrayList<>(List.of("machine=swarm", "verify=true"));
    all.addAll(List.of(settings));
    return withAgent(String.join(",", all));
  }

  /** A machine with transactional memory, with verification and any further settings. */
  static Fork htm(String machine, String... settings) {
    return withAgent("machine=" + machine + ",verify=true," + String.join(",", settings));
  }

  static Outcome script(String... arguments) {
    List<String> command = new ArrayList<>(List.of(ROOT.resolve("scripts/jspex").toString()));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--out", "."));
    return new Fork().execute(command).outcome();
  }

  /** Starts the packaged command line, without the script. */
  static Running command(String... arguments) {
    List<String> command =
        new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-jar", jar("cli").toString()));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--out", "."));
    return new Fork().execute(command);
  }

  static Running program(String... command) {
    return new Fork().execute(List.of(command));
  }

  /** The feature release of the forked JVMs. */
  static int javaVersion() {
    String banner = program(JAVA, "--version").outcome().succeeded().out();
    return Integer.parseInt(banner.split("\\D+")[1]);
  }

  static Path jar(String module) {
    return ROOT.resolve(module + "/target/jspex-" + module + ".jar");
  }

  static Path newFolder() {
    try {
      Path forks = Files.createDirectories(ROOT.resolve("src/test/target/forks"));
      return Files.createTempDirectory(forks, "run").normalize();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Fork options(String... jvmOptions) {
    options.addAll(List.of(jvmOptions));
    return this;
  }

  /** Replaces the default, the first-tier JIT alone, which suits short runs. */
  Fork compiler(String... jvmOptions) {
    compiler = List.of(jvmOptions);
    return this;
  }

  Fork alsoOnClassPath(Path entry) {
    classPath += File.pathSeparator + entry;
    return this;
  }

  /** As on a full disk, writes fail once a file has this many kilobytes. */
  Fork filesUpTo(int kilobytes) {
    launcher = List.of("bash", "-c", "ulimit -f " + kilobytes + " && exec \"$@\"", "bash", JAVA);
    return this;
  }

  /** Sends SIGTERM once the guest has printed this. */
  Fork terminatedAfter(String output) {
    signalAfter = output;
    return this;
  }

  Outcome run(Class<?> main, String... arguments) {
    return run(main.getName(), arguments);
  }

  Outcome run(String main, String... arguments) {
    Running running = start(main, arguments);
    if (!signalAfter.isEmpty()) {
      running.awaitOutput(signalAfter).terminate();
    }
    return running.outcome();
  }

  Running start(Class<?> main, String... arguments) {
    return start(main.getName(), arguments);
  }

  private Running start(String main, String... arguments) {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(options);
    command.addAll(compiler);
    command.addAll(List.of("-cp", classPath, main));
    command.addAll(List.of(arguments));
    return execute(command);
  }

  private Running execute(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectOutput(folder.resolve("stdout").toFile());
    builder.redirectError(folder.resolve("stderr").toFile());
    builder.environment().put("JAVA_HOME", JDK);
    try {
      Files.write(folder.resolve("command"), command);
      return new Running(builder.start(), folder);
    } catch (IOException e) {
      throw new AssertionError("cannot run " + command, e);
    }
  }
}
