package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.jspex.e2e.guest.Hazards;
import io.jspex.e2e.guest.Shapes;
import io.jspex.e2e.observed.EveryBytecode;
import io.jspex.e2e.observed.Frames;
import io.jspex.e2e.observed.Hazardous;
import io.jspex.e2e.observed.LoadJars;
import io.jspex.e2e.observed.Racing;
import io.jspex.e2e.workload.SecondRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong paths really run, stop where they must, and leave the program and its references alone. */
class WrongPathsIT {
  private static Fork spex(String... settings) {
    return Fork.withAgent("machine=spex,report=false," + String.join(",", settings));
  }

  private static Outcome hazards(String settings) {
    Outcome run = spex("branch.predictor=always-taken", settings).run(Hazardous.class).succeeded();
    assertThat(run.lines()).as("as without wrong paths").containsExactly("0 0 0");
    return run;
  }

  private static List<String> stopsIn(Outcome run, String... regions) {
    return Stream.of(regions)
        .map(
            region ->
                run.stats().keySet().stream()
                    .filter(name -> name.startsWith("wrongpath.stops."))
                    .filter(name -> run.inRegion(region, name) > 0)
                    .map(name -> name.substring("wrongpath.stops.".length()))
                    .collect(Collectors.joining("+")))
        .toList();
  }

  @Test
  void eachHazardStopsThePathAndLeavesNoMark() {
    Outcome run = hazards("wrongpath.depth=100");

    assertThat(stopsIn(run, "null", "bounds")).containsOnly("bad_address");
    assertThat(stopsIn(run, "division", "cast")).containsOnly("exception");
    assertThat(stopsIn(run, "initialiser", "cold")).containsOnly("unlinked");
    assertThat(stopsIn(run, "lock", "native", "switch"))
        .containsExactly("lock", "native", "switch");
    assertThat(stopsIn(run, "stores", "call", "return")).containsOnly("return");
    assertThat(run.inRegion("null", "wrongpath.instructions")).isEqualTo(2);
    // In the caller: the element, and the store of the sum.
    assertThat(run.inRegion("return", "wrongpath.accesses")).isEqualTo(2);
    assertThat(run.inRegion("prefetched", "l1d.misses.read")).isZero();
    assertThat(run.at(SourceLine.of(Hazardous.class, "calls"), "l1d.wrongpath.saved.fill"))
        .isEqualTo(1);
  }

  @Test
  void exactlyAsManyInstructionsRunAsTheDepthSays() {
    Outcome run = hazards("wrongpath.depth=3");

    assertThat(stopsIn(run, "stores")).containsOnly("depth");
    assertThat(run.inRegion("stores", "wrongpath.instructions")).isEqualTo(3);
    assertThat(run.inRegion("stores", "wrongpath.accesses.write")).isEqualTo(1);
    assertThat(run.inRegion("stores", "wrongpath.accesses.read")).isEqualTo(1);
    assertThat(run.inRegion("prefetched", "l1d.misses.read")).as("out of reach").isEqualTo(1);
  }

  @Test
  void settingsMoveWherePathsStop() {
    Outcome run =
        hazards("wrongpath.returns=stop,wrongpath.switches=follow,wrongpath.out_of_bounds=touch");

    assertThat(stopsIn(run, "switch", "bounds")).containsOnly("return");
    assertThat(run.inRegion("return", "wrongpath.accesses")).isZero();
    // Three statics and the element before the table; what that gives is no address.
    assertThat(run.inRegion("bounds", "wrongpath.accesses.read")).isEqualTo(4);
  }

  private static void assertAgreed(Outcome run, double leastShare) {
    JsonNode host = run.result().required("host");
    assertThat(host.required("check_mismatches").asLong()).as(run.notes()).isZero();
    assertThat(host.required("checked_instructions").asDouble() / run.stat("instructions"))
        .as("the share of instructions that were compared in %s", run.folder())
        .isGreaterThan(leastShare);
    assertThat(host.required("checked_accesses").asDouble() / run.stat("accesses"))
        .isGreaterThan(leastShare / 2);
  }

  @Test
  void everyBytecodeIsInterpretedAsTheJvmRunsIt() {
    Outcome plain = Fork.withoutAgent().run(EveryBytecode.class).succeeded();
    Outcome run = spex("wrongpath.check=5000", "wrongpath.depth=200").run(EveryBytecode.class);

    assertThat(run.succeeded().out()).isEqualTo(plain.out());
    assertAgreed(run, 0.9);
  }

  @Test
  void aThreadsPredictorAgreesWithTheModels() {
    Outcome inModel = spex("wrongpath.depth=0").run(EveryBytecode.class).succeeded();
    Outcome onThread = spex("wrongpath.depth=10").run(EveryBytecode.class).succeeded();

    assertThat(onThread.stat("branches.mispredicted"))
        .isGreaterThan(100)
        .isEqualTo(inModel.stat("branches.mispredicted"));
  }

  @Test
  void theCopiesOfFramesAreRightAndCannotBeNoticed() {
    Outcome plain = Fork.withoutAgent().run(Frames.class).succeeded();
    // Without the JDK, a list stands between two frames, and a pool catches exceptions.
    Outcome run =
        spex("wrongpath.check=200,observe.jdk=ignore,branch.predictor=always-taken")
            .run(Frames.class)
            .succeeded();

    assertThat(plain.out()).contains("Frames.names\" is null", "collected: true");
    assertThat(run.out()).isEqualTo(plain.out());
    assertThat(run.result().at("/host/check_mismatches").asLong()).as(run.notes()).isZero();
    assertThat(run.result().at("/host/checked_accesses").asLong()).isGreaterThan(50);
    assertThat(run.stat("branches.mispredicted")).isGreaterThan(40_000);
    assertThat(run.stat("wrongpath.stops.no_frame")).isZero();
  }

  @Test
  void theCheckFindsAHeapThatChangedUnseen() {
    Outcome run = spex("wrongpath.check=100", "observe.jdk=ignore").run(Racing.class).succeeded();

    assertThat(run.result().at("/host/check_mismatches").asLong()).isPositive();
    assertThat(run.notes()).contains("DIFFERED", "Racing");
  }

  @Test
  void unusualCodeIsFollowedOrListed() throws IOException {
    Outcome run =
        spex("wrongpath.check=500", "observe.regions=ignore")
            .alsoOnClassPath(OddClasses.write())
            .run(Shapes.class, "Subroutine", "FarJump", "Large", "Full")
            .succeeded();

    assertAgreed(run, 0.3);
    assertThat(run.rows("skipped", "class")).contains("Large", "Full").doesNotContain("Subroutine");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lisp --size 5", "sort --size 800", "compiler --size 2", "sssp --size 900"})
  void theExamplesAreInterpretedAsTheyRun(String call) {
    Outcome run =
        spex("wrongpath.check=1000", "observe.regions=ignore")
            .alsoOnClassPath(Fork.jar("examples"))
            .run("io.jspex.examples.Main", call.split(" "))
            .succeeded();

    assertAgreed(run, 0.7);
  }

  /** A din trace has the correct path alone. */
  private static Outcome traced(String program, Path folder, String settings) throws IOException {
    Files.deleteIfExists(folder.resolve("Square.class"));
    return spex("trace.file=trace.din", settings)
        .alsoOnClassPath(RealProgramsIT.library("h2-"))
        // H2's cache of values is indexed by the time of day, among other things.
        .options("-Dprogram=" + program, "-Dfolder=" + folder, "-Dh2.objectCache=false")
        .run(SecondRun.class)
        .succeeded();
  }

  @ParameterizedTest
  @CsvSource({"h2, 50, two-level", "h2, 5, opcode", "javac, 25, two-bit"})
  void theCorrectPathIsTheSameAtEveryDepthAndWithEveryPredictor(
      String program, int depth, String predictor) throws IOException {
    Path folder = Fork.newFolder();
    Files.writeString(
        folder.resolve("Square.java"),
        "class Square { int side; int area() { return side * side; } }");
    Outcome without = traced(program, folder, "wrongpath.depth=0");
    Outcome run =
        traced(
            program,
            folder,
            "wrongpath.check=300,wrongpath.depth=" + depth + ",branch.predictor=" + predictor);

    assertThat(run.out()).isEqualTo(without.out());
    assertThat(run.stat("wrongpath.accesses")).isGreaterThan(10_000);
    assertThat(digestOfRegion(run)).as("%s", run.folder()).isEqualTo(digestOfRegion(without));
    assertAgreed(run, 0.7);
    assertThat(run.stat("l1d.misses.read") + run.stat("l1d.misses.write"))
        .isEqualTo(
            without.stat("l1d.misses.read")
                + without.stat("l1d.misses.write")
                - run.stat("l1d.wrongpath.saved")
                + run.stat("l1d.wrongpath.caused"));
    if (predictor.equals("two-level")) {
      // The preset's, once on the model's thread and once on the program's.
      assertThat(run.stat("branches.mispredicted"))
          .isEqualTo(without.stat("branches.mispredicted"));
    }
    Files.delete(run.folder().resolve("trace.din"));
    Files.delete(without.folder().resolve("trace.din"));
  }

  /** What follows the region races with the JVM's exit. */
  private static long digestOfRegion(Outcome run) throws IOException {
    try (Stream<String> lines = Files.lines(run.folder().resolve("trace.din"))) {
      return lines
          .limit(run.stat("instructions") + run.stat("accesses"))
          .mapToLong(String::hashCode)
          .reduce(0, (digest, line) -> digest * 1_000_003 + line);
    }
  }

  @Test
  void everyClassPassesVerificationWithItsFramesCopied() {
    List<Path> jars = Stream.of("h2-", "clojure-").map(RealProgramsIT::library).toList();
    Fork fork = spex("observe.limit=1");
    jars.forEach(fork::alsoOnClassPath);

    Outcome run =
        fork.options("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
            .run(LoadJars.class, jars.stream().map(Path::toString).toArray(String[]::new))
            .succeeded();

    assertThat(run.lines()).hasSize(2);
    assertThat(Integer.parseInt(run.printed("linked"))).isGreaterThan(5000);
    assertThat(run.rows("skipped", "class", "reason")).noneMatch(r -> r.contains("could not be"));
  }

  @Test
  void exceptionsOverflowsAndExitsLookAsTheyDoWithoutTheAgent() {
    Outcome plain = Fork.withoutAgent().run(Hazards.class);
    Outcome run = spex("wrongpath.depth=100").run(Hazards.class);

    assertThat(run.lines()).as("%s", run.folder()).isEqualTo(plain.lines());
    assertThat(run.status()).isEqualTo(plain.status());
    assertThat(run.notes()).doesNotContain("failed");
  }
}
