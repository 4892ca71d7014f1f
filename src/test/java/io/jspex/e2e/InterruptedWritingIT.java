package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.jspex.e2e.workload.MatrixProduct;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After a full disk or a kill, every file that has its proper name is whole. */
@EnabledOnOs(OS.LINUX)
class InterruptedWritingIT {
  private static final String NO_JDK = "observe.jdk=ignore";
  private static final int KILLS = 24;

  /** The files of a folder. Those still being written have names that start with a dot. */
  private static List<File> files(Path folder, boolean hidden) {
    return Arrays.stream(folder.toFile().listFiles()).filter(f -> f.isHidden() == hidden).toList();
  }

  private static Fork writingTo(Path out, String settings) {
    return Fork.withoutAgent()
        .options("-javaagent:%s=%s,%s,out=%s".formatted(Fork.jar("agent"), NO_JDK, settings, out));
  }

  @Test
  void aFullDiskLeavesNoTraceAndNoStaleResult() throws IOException {
    Path out = Fork.newFolder();
    Files.writeString(out.resolve("result.json"), "an earlier run's");
    Outcome run =
        writingTo(out, "trace.file=" + out.resolve("run.din"))
            .filesUpTo(2)
            .run(MatrixProduct.class, "40")
            .succeeded();

    assertThat(run.out()).isNotEmpty();
    assertThat(run.err()).contains("cannot write the result", "earlier-result.json");
    assertThat(out.toFile().list()).containsExactly("earlier-result.json");
  }

  @ParameterizedTest
  @EnabledIfSystemProperty(named = "jspex.test.long", matches = "true")
  @ValueSource(strings = {"run.jspex", "run.jspex.gz", "run.din", "run.din.gz", "run.sptr"})
  void aTraceThatDoesNotFitCostsNothingElse(String trace) {
    Path out = Fork.newFolder();
    Outcome run =
        writingTo(out, "trace.file=" + out.resolve(trace))
            .filesUpTo(100)
            .run(MatrixProduct.class, "200")
            .succeeded();

    assertThat(run.err()).contains("cannot write the trace");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("result.json", "report.html");
  }

  @Test
  void aKilledRecordingLeavesNoTrace() {
    Path out = Fork.newFolder();
    try (Running run =
        writingTo(out, "trace.file=" + out.resolve("run.din")).start(MatrixProduct.class, "1500")) {
      run.await(
          "a part of the trace", () -> files(out, true).stream().anyMatch(f -> f.length() > 1));
      run.process().destroyForcibly().onExit().join();
    }

    assertThat(files(out, false)).isEmpty();
  }

  /** A kill follows the moment at which the first, second or a later file is seen half written. */
  @Test
  @EnabledIfSystemProperty(named = "jspex.test.long", matches = "true")
  void killsWhileTheResultsAreWritten() throws IOException {
    int midway = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      Path out = Fork.newFolder();
      try (Running run =
          writingTo(out, "profile.blocks,branch.save_profile").start(MatrixProduct.class, "20")) {
        run.awaitOutput("\n");
        Set<File> seen = new HashSet<>();
        while (run.process().isAlive() && seen.size() <= kill % 5) {
          seen.addAll(files(out, true));
        }
        run.process().destroyForcibly().onExit().join();
      }
      midway += files(out, true).isEmpty() ? 0 : 1;
      for (File file : files(out, false)) {
        assertWhole(file.toPath());
      }
    }
    System.out.println(midway + " of " + KILLS + " kills came while a file was being written");
    assertThat(midway).isPositive();
  }

  private static void assertWhole(Path file) throws IOException {
    switch (file.getFileName().toString()) {
      case "result.json" ->
          assertThat(new ObjectMapper().readTree(file.toFile()).has("host")).isTrue();
      case "report.html" -> assertThat(Files.readString(file).strip()).endsWith("</html>");
      case "profile.blk" -> assertThat(file).content().containsPattern("\nend\t\\d+\n$");
      case "profile.cnt" -> {
        int blocks = Files.readAllLines(file.resolveSibling("profile.blk")).size() - 2;
        assertThat(file).hasSize((long) Integer.BYTES * blocks);
      }
      default -> assertThat(file).content().endsWith("\n");
    }
  }
}
