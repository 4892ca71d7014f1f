package io.jspex.e2e;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a guest in a JVM of its own. Each run's files stay under {@code target/forks}. */
final class Fork {
  static final Path ROOT = Path.of(System.getProperty("jspex.root", "../..")).toAbsolutePath();
  static final Path API = jar("api");
  static final Path GUESTS = ROOT.resolve("src/test/target/test-classes");

  private static final String JDK =
      System.getProperty("jspex.test.jdk", System.getProperty("java.home"));
  private static final long TIMEOUT_SECONDS = Long.getLong("jspex.test.timeout", 600);

  private final Path folder = newFolder();
  private final List<String> options = new ArrayList<>(List.of("-Xmx1g", "-XX:+UseSerialGC"));
  private List<String> compiler = List.of("-XX:TieredStopAtLevel=1");
  private String classPath = GUESTS + File.pathSeparator + API;
  private String signalAfter = "";

  private Fork() {}

  static Fork withoutAgent() {
    return new Fork();
  }

  static Fork withAgent(String settings) {
    Fork fork = new Fork();
    return fork.options("-javaagent:" + jar("agent") + "=" + settings + ",out=.");
  }

  /** The 64-core Swarm with verification, and any further settings. */
  static Fork swarm(String... settings) {
    List<String> all = new ArrayList<>(List.of("machine=swarm", "verify=true"));
    all.addAll(List.of(settings));
    return withAgent(String.join(",", all));
  }

  static Outcome script(String... arguments) {
    List<String> command = new ArrayList<>(List.of(ROOT.resolve("scripts/jspex").toString()));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--out", "."));
    return new Fork().execute(command);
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

  /** Sends SIGTERM once the guest has printed this. */
  Fork terminatedAfter(String output) {
    signalAfter = output;
    return this;
  }

  Outcome run(Class<?> main, String... arguments) {
    return run(main.getName(), arguments);
  }

  Outcome run(String main, String... arguments) {
    List<String> command = new ArrayList<>(List.of(Path.of(JDK, "bin", "java").toString()));
    command.addAll(options);
    command.addAll(compiler);
    command.addAll(List.of("-cp", classPath, main));
    command.addAll(List.of(arguments));
    return execute(command);
  }

  private Outcome execute(List<String> command) {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Path result = folder.resolve("result.json");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().put("JAVA_HOME", JDK);
    try {
      Files.write(folder.resolve("command"), command);
      int status = await(builder.start(), out);
      JsonNode json =
          Files.exists(result)
              ? new ObjectMapper().readTree(result.toFile())
              : MissingNode.getInstance();
      return new Outcome(folder, status, Files.readString(out), Files.readString(err), json);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("cannot run " + command, e);
    }
  }

  private int await(Process process, Path out) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
    try {
      while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
        if (System.nanoTime() - deadline > 0) {
          throw new AssertionError("the run in " + folder + " did not end");
        }
        if (!signalAfter.isEmpty() && Files.readString(out).contains(signalAfter)) {
          process.destroy();
        }
      }
      return process.exitValue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
