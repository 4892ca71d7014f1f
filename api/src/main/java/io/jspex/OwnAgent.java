package io.jspex;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Attaches the agent to this JVM, and reaches it through a class that it defines in the JDK. */
final class OwnAgent {
  private static final String ATTACHER = "io.jspex.internal.agent.SelfAttach";

  private OwnAgent() {}

  static Map<String, Object> simulate(String options, Runnable body) {
    if (AgentLink.isAttached() && embedded() == null) {
      throw new IllegalStateException(
          "Simulation.run cannot be used in a program that jspex is running");
    }
    return attachOnce().apply(options, body);
  }

  private static synchronized BiFunction<String, Runnable, Map<String, Object>> attachOnce() {
    if (embedded() == null) {
      attach(findJar());
    }
    return Objects.requireNonNull(embedded(), "the agent's jar is from an earlier release");
  }

  @SuppressWarnings("unchecked")
  private static @Nullable BiFunction<String, Runnable, Map<String, Object>> embedded() {
    try {
      return (BiFunction<String, Runnable, Map<String, Object>>)
          Class.forName("java.lang.JspexEmbedding", true, null).getField("simulate").get(null);
    } catch (ReflectiveOperationException notAttached) {
      return null;
    }
  }

  /** From another process, because by default a JVM refuses to attach to itself. */
  private static void attach(Path jar) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String pid = Long.toString(ProcessHandle.current().pid());
    ProcessBuilder attacher =
        new ProcessBuilder(java, "-cp", jar.toString(), ATTACHER, pid, jar.toString());
    attacher
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    String failure;
    try {
      Process process = attacher.redirectErrorStream(true).start();
      failure = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      if (process.onExit().join().exitValue() == 0) {
        return;
      }
    } catch (IOException e) {
      failure = e.toString();
    }
    throw new IllegalStateException(
        "cannot attach jspex to this JVM ("
            + failure
            + "); start it with -javaagent:"
            + jar
            + "=embedded instead");
  }

  private static Path findJar() {
    String named = System.getProperty("jspex.agent");
    Path jar;
    try {
      jar = named != null ? Path.of(named) : jarOnClassPathOrBesideApi();
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot find jspex's agent; set the property jspex.agent", e);
    }
    if (!Files.isRegularFile(jar)) {
      throw new IllegalStateException(
          "Simulation.run needs jspex's agent, and there is no "
              + jar
              + ": put jspex-agent on the class path, or name its jar in the property jspex.agent");
    }
    return jar.toAbsolutePath();
  }

  private static Path jarOnClassPathOrBesideApi() throws IOException, URISyntaxException {
    URL attacher =
        OwnAgent.class.getClassLoader().getResource(ATTACHER.replace('.', '/') + ".class");
    if (attacher != null && attacher.openConnection() instanceof JarURLConnection entry) {
      return Path.of(entry.getJarFileURL().toURI());
    }
    CodeSource source = OwnAgent.class.getProtectionDomain().getCodeSource();
    Path api = source == null ? Path.of("") : Path.of(source.getLocation().toURI());
    return api.resolveSibling("jspex-agent.jar");
  }
}
