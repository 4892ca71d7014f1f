package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps in processes of their own, which can be killed. scripts/check-sweeps covers Slurm. */
class SweepIT {
  /** Logs its start; then point b waits until it is let go, and fails to show whose exit counts. */
  private static final String GATED =
      """
      cd "$0"; echo {n} >>log
      [ {n} != b ] || { echo $$ >pid; mv pid waiting; until [ -e go ]; do sleep 0.1; done; exit 7; }
      """;

  @TempDir Path folder;

  @Test
  void anOrphanIsTakenOverAndNotRepeated() throws IOException {
    try (Running first = gatedSweep()) {
      awaitGate(first);
      Outcome rival = gatedSweep().outcome();
      assertThat(rival.status()).isEqualTo(2);
      assertThat(rival.err()).contains("another jspex");
      first.process().destroyForcibly().onExit().join();

      Running second = gatedSweep().awaitOutput("taking over");
      Files.createFile(folder.resolve("go"));

      assertFinished(second, "a", "b", "c");
    }
  }

  @Test
  void anOrphanThatEndedMeanwhileCounts() throws IOException {
    try (Running first = gatedSweep()) {
      awaitGate(first);
      ProcessHandle shell = first.process().children().findFirst().orElseThrow();
      first.process().destroyForcibly().onExit().join();
      Files.createFile(folder.resolve("go"));
      first.await("the orphan's end", () -> hasEnded(shell));

      assertFinished(gatedSweep(), "a", "b", "c");
    }
  }

  @Test
  void stoppingASweepStopsItsPointWhichRunsAgain() throws IOException {
    Running first = gatedSweep();
    ProcessHandle point = awaitGate(first);
    first.terminate().process().onExit().join();
    first.await("the point's end", () -> hasEnded(point));
    Files.createFile(folder.resolve("go"));

    assertFinished(gatedSweep(), "a", "b", "b", "c");
  }

  @Test
  void aClaimIsMeasuredByTheRunThatTheExampleCommandMakes() throws IOException {
    Path claims =
        Files.writeString(
            folder.resolve("mine.conf"),
            """
            format = 1, paper = Mine, seeds = [5]
            workloads.grid { example = sssp, options.size = 100 }
            experiments.four { vary.cores = [4] }
            claims = [{
              claim = Slow, source = Nowhere, published = 1, quantity = "cycles[four]"
              band = below 2
            }]
            """);
    Running alone = Fork.command("example", "sssp", "--size=100", "--cores=4", "--seed=5");

    Outcome reproduced = Fork.command("reproduce", claims.toString(), "--quick").outcome();

    assertThat(reproduced.succeeded().out()).contains("differs");
    JsonNode claim =
        new ObjectMapper()
            .readTree(reproduced.folder().resolve("reproduce.json").toFile())
            .at("/claims/0");
    assertThat(claim.get("paper").asText()).isEqualTo("mine");
    assertThat(claim.get("holds").booleanValue()).isFalse();
    assertThat(claim.get("measured").asLong())
        .isEqualTo(alone.outcome().succeeded().stat("cycles"));
  }

  private ProcessHandle awaitGate(Running sweep) throws IOException {
    Path waiting = folder.resolve("waiting");
    sweep.await("point b", () -> Files.exists(waiting) || !sweep.process().isAlive());
    return ProcessHandle.of(Long.parseLong(Files.readString(waiting).strip())).orElseThrow();
  }

  private static boolean hasEnded(ProcessHandle process) {
    return process.info().command().isEmpty();
  }

  private void assertFinished(Running sweep, String... starts) throws IOException {
    assertThat(sweep.outcome().status()).isEqualTo(1);
    assertThat(Files.readAllLines(folder.resolve("log"))).containsExactly(starts);
    assertThat(folder.resolve("out/sweep.csv"))
        .content()
        .contains("\n1,a,ok,", "\n2,b,failed,exit status 7,", "\n3,c,ok,");
  }

  private Running gatedSweep() {
    // Each fork has a working directory of its own, and a sweep keeps to one.
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "cd \"$0\" && exec \"$@\"", folder.toString()));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-jar", Fork.jar("cli").toString()));
    command.addAll(List.of("sweep", "exec", "--vary={n}=a,b,c", "--jobs=1", "--out=out"));
    command.addAll(List.of("--", "sh", "-c", GATED, folder.toString()));
    return Fork.program(command.toArray(String[]::new));
  }
}
