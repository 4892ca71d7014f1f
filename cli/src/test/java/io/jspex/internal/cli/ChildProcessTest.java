package io.jspex.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class ChildProcessTest {
  @TempDir Path folder;

  /** Stands for the command line's JVM. */
  static final class Parent {
    public static void main(String[] args) {
      System.exit(ChildProcess.run(List.of(args)));
    }
  }

  @Test
  void theChildHasTheStreamsAndGivesTheStatus() throws Exception {
    Process parent = startParentOf("cat; echo problem >&2; exit 42");
    try (OutputStream in = parent.getOutputStream()) {
      in.write("input".getBytes(UTF_8));
    }

    assertThat(parent.waitFor()).isEqualTo(42);
    assertThat(parent.getInputStream()).hasContent("input");
    assertThat(parent.errorReader().lines()).contains("problem");
  }

  @Test
  void aStoppedParentStopsTheChildAndWaitsForIt() throws Exception {
    Process parent =
        startParentOf(
            "trap 'sleep 1; touch finished; exit' TERM; echo ready;"
                + " for i in $(seq 300); do sleep 0.1; done");
    assertThat(parent.inputReader().readLine()).isEqualTo("ready");

    parent.toHandle().destroy();
    parent.waitFor();

    assertThat(folder.resolve("finished")).exists();
  }

  private Process startParentOf(String script) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    return new ProcessBuilder(java, "-cp", classPath, Parent.class.getName(), "sh", "-c", script)
        .directory(folder.toFile())
        .start();
  }
}
