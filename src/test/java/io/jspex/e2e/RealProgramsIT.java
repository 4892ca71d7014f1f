package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.observed.Kernels;
import io.jspex.e2e.observed.LoadJars;
import io.jspex.e2e.observed.TextSearch;
import io.jspex.e2e.workload.SqlSales;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that know nothing of jspex do the same when it observes them. */
class RealProgramsIT {
  private static final List<Path> LIBRARIES =
      Stream.of("h2-", "lucene-core-", "clojure-", "spec.alpha-", "core.specs.alpha-")
          .map(RealProgramsIT::library)
          .toList();
  private static final Path JACOCO = library("org.jacoco.agent-");

  static Path library(String prefix) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(entry -> entry.getFileName().toString().startsWith(prefix))
        .findFirst()
        .orElseThrow();
  }

  private static Fork withLibraries(Fork fork) {
    LIBRARIES.forEach(fork::alsoOnClassPath);
    return fork;
  }

  /** Returns the plain run and the observed one. */
  private static List<Outcome> assertUnchanged(String seenPackage, String main, String... args) {
    Outcome plain = withLibraries(Fork.withoutAgent()).run(main, args).succeeded();
    Outcome observed = withLibraries(Fork.desktop()).run(main, args).succeeded();

    assertThat(observed.out()).isEqualTo(plain.out());
    assertThat(warnings(observed)).isEqualTo(warnings(plain));
    assertThat(observed.notes()).doesNotContain("failed");
    assertThat(observed.rows("skipped", "reason")).noneMatch(r -> r.contains("could not be"));
    assertThat(observed.rows("methods", "class")).anyMatch(name -> name.startsWith(seenPackage));
    assertThat(observed.sum("sites", "accesses")).isEqualTo(observed.stat("accesses"));
    return List.of(plain, observed);
  }

  /** Every monitor and lock is elided, so each kind of code meets a checkpoint. */
  private static Fork eliding() {
    return withLibraries(Fork.htm("htm-eager", "cores=4", "elide.synchronized=*", "elide.locks=*"));
  }

  @Test
  void h2AndClojureDoTheSameOnSimulatedThreadsWithTheirLocksElided() {
    String program =
        "(let [a (atom 0) r (ref 0) lock (Object.)]"
            + " (run! deref (doall (for [i (range 8)]"
            + " (future (locking lock (swap! a + i)) (dosync (alter r inc))))))"
            + " (println @a @r) (shutdown-agents))";
    Outcome plain = withLibraries(Fork.withoutAgent()).run(SqlSales.class, "100").succeeded();

    Outcome sql = eliding().run(SqlSales.class, "100").succeeded();
    Outcome clojure = eliding().run("clojure.main", "-e", program).succeeded();

    assertThat(sql.out()).isEqualTo(plain.out());
    assertThat(sql.stat("tx.committed")).isGreaterThan(100);
    assertThat(clojure.lines()).containsExactly("28 8");
    assertThat(warnings(clojure)).isEmpty();
  }

  @Test
  void everyClassPassesVerificationWithItsLocksElided() {
    Outcome run =
        eliding()
            .options("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
            .run(LoadJars.class, LIBRARIES.stream().map(Path::toString).toArray(String[]::new))
            .succeeded();

    assertThat(run.lines()).hasSize(2);
    assertThat(Integer.parseInt(run.printed("linked from jars"))).isGreaterThan(5000);
    assertThat(run.rows("skipped", "class", "reason")).noneMatch(r -> r.contains("could not be"));
  }

  private static List<String> warnings(Outcome run) {
    return run.err().lines().filter(line -> line.matches("(?i).*warning.*|\tat .*")).toList();
  }

  @Test
  void h2RunsSql() {
    assertThat(assertUnchanged("org.h2.", SqlSales.class.getName(), "500").get(0).lines())
        .hasSize(20);
  }

  @Test
  void luceneIndexesAndSearches() {
    assertThat(assertUnchanged("org.apache.lucene.", TextSearch.class.getName()).get(0).lines())
        .hasSize(9);
  }

  @Test
  void clojureCompilesAndRuns() {
    String program =
        "(defn collatz [n] (if (even? n) (quot n 2) (inc (* 3 n))))"
            + "(println @(future (count (take-while #(> % 1) (iterate collatz 27)))))"
            + "(shutdown-agents)";

    assertThat(assertUnchanged("user$collatz", "clojure.main", "-e", program).get(0).lines())
        .endsWith("111");
  }

  @Test
  void javacWritesTheSameClassFiles() throws IOException {
    Path sources = Fork.newFolder();
    Path shape = sources.resolve("Shape.java");
    Path square = sources.resolve("Square.java");
    Files.writeString(shape, "interface Shape { int area(); }");
    Files.writeString(
        square, "record Square(int side) implements Shape { public int area() { return side; } }");

    List<Outcome> runs =
        assertUnchanged(
            "com.sun.tools.javac.",
            "com.sun.tools.javac.Main",
            "-proc:none",
            "-cp",
            ".",
            "-d",
            ".",
            shape.toString(),
            square.toString());

    for (String file : List.of("Shape.class", "Square.class")) {
      assertThat(runs.get(1).folder().resolve(file))
          .hasSameBinaryContentAs(runs.get(0).folder().resolve(file));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void jacocoRecordsTheSameCoverageBesideIt(boolean jacocoFirst) throws IOException {
    String jacoco = "-javaagent:" + JACOCO + "=sessionid=test";
    String jspex = Fork.agentOption("machine=desktop");
    Outcome alone = Fork.withoutAgent().options(jacoco).run(Kernels.class).succeeded();
    Outcome both =
        Fork.withoutAgent()
            .options(jacocoFirst ? jacoco : jspex, jacocoFirst ? jspex : jacoco)
            .run(Kernels.class)
            .succeeded();

    assertThat(both.out()).isEqualTo(alone.out());
    assertThat(warnings(both)).isEmpty();
    assertThat(coverageOfKernels(both)).isEqualTo(coverageOfKernels(alone));
    assertThat(both.at(SourceLine.of(Kernels.class, "by columns"), "l1d.misses.write"))
        .isGreaterThan(60_000);
  }

  /** In an exec file, a class's name is followed by the number of its probes and a bit for each. */
  private static String coverageOfKernels(Outcome run) throws IOException {
    byte[] bytes = Files.readAllBytes(run.folder().resolve("jacoco.exec"));
    String exec = new String(bytes, StandardCharsets.ISO_8859_1);
    String name = Kernels.class.getName().replace('.', '/');
    String entry = "\0" + (char) name.length() + name;
    assertThat(exec).contains(entry);
    int count = exec.indexOf(entry) + entry.length();
    return exec.substring(count, count + 1 + (exec.charAt(count) + 7) / 8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyRewrittenClassPassesVerification(boolean withValues) {
    String[] jars =
        Stream.concat(LIBRARIES.stream(), Stream.of(JACOCO))
            .map(Path::toString)
            .toArray(String[]::new);
    Outcome run =
        withLibraries(Fork.desktop("observe.limit=1", "trace.file=t", "trace.values=" + withValues))
            .alsoOnClassPath(JACOCO)
            .options("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
            .run(LoadJars.class, jars)
            .succeeded();

    assertThat(run.lines()).hasSize(2);
    assertThat(Integer.parseInt(run.printed("linked"))).isGreaterThan(5000);
    assertThat(Integer.parseInt(run.printed("linked from jars"))).isGreaterThan(5000);
    assertThat(run.rows("skipped", "class", "reason")).noneMatch(r -> r.contains("could not be"));
  }
}
