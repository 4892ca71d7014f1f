package io.jspex.e2e;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each module may use. It reads the classes as compiled, before any are relocated. */
class ArchitectureIT {
  private static final String API = "io.jspex";
  private static final String PARTS = "io.jspex.parts";
  private static final String MODEL = "io.jspex.internal.hwmodel..";
  private static final String REPORT = "io.jspex.internal.report..";
  private static final String RUNTIME = "io.jspex.internal.runtime..";
  private static final String BRIDGE = "io.jspex.internal.runtime.bridge";
  private static final String AGENT = "io.jspex.internal.agent..";
  private static final String CLI = "io.jspex.internal.cli..";
  private static final String EXAMPLES = "io.jspex.examples..";

  private static final JavaClasses ALL =
      new ClassFileImporter()
          .importPaths(
              Stream.of("api", "hwmodel", "report", "runtime", "agent", "cli", "examples")
                  .map(module -> Fork.ROOT.resolve(module + "/target/classes"))
                  .toList());

  @Test
  void theApiUsesNothing() {
    mayUse(API);
    mayUse(PARTS);
  }

  @Test
  void examplesUseOnlyTheApi() {
    mayUse(EXAMPLES, API);
  }

  @Test
  void theModelKnowsNoAgentAndNoAsm() {
    mayUse(
        MODEL,
        PARTS,
        "com.typesafe.config..",
        "com.fasterxml.jackson..",
        "com.carrotsearch.hppc..",
        "org.HdrHistogram..",
        "org.tukaani.xz..");
  }

  @Test
  void theModelKnowsNoThreads() {
    noClasses()
        .that()
        .resideInAPackage(MODEL)
        .and()
        .resideOutsideOfPackage("..result")
        .and()
        .doNotHaveSimpleName("ReadAhead")
        .and()
        .doNotHaveSimpleName("Crew")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.lang\\.(Thread|instrument\\.).*|.*\\.(locks\\.|Executor).*")
        .check(ALL);
  }

  @Test
  void reportsUseResultsAndNoMachine() {
    mayUse(
        REPORT,
        "io.jspex.internal.hwmodel.result",
        "io.jspex.internal.hwmodel.settings",
        "io.jspex.internal.hwmodel.stats");
  }

  @Test
  void theRuntimeUsesTheApiAndTheModel() {
    mayUse(RUNTIME, API, MODEL, "com.carrotsearch.hppc..", "jdk.internal..");
  }

  @Test
  void theHooksUseOnlyJavaBaseWhereTheyAreDefined() {
    mayUse(BRIDGE, "jdk.internal.vm.annotation", "jdk.internal.misc");
  }

  @Test
  void theAgentUsesTheRuntimeAndOfTheModelNoMachine() {
    mayUse(
        AGENT,
        RUNTIME,
        REPORT,
        "io.jspex.internal.hwmodel.settings",
        "io.jspex.internal.hwmodel.result",
        "io.jspex.internal.hwmodel.trace",
        "com.carrotsearch.hppc..",
        "org.objectweb.asm..",
        "com.sun.tools.attach");
  }

  @Test
  void theCommandLineDoesNotUseTheExamples() {
    mayUse(
        CLI,
        API,
        MODEL,
        REPORT,
        RUNTIME,
        AGENT,
        "picocli..",
        "net.bytebuddy.agent..",
        "com.typesafe.config..",
        "com.fasterxml.jackson.core..");
  }

  private static void mayUse(String module, String... others) {
    String[] allowed =
        Stream.concat(Stream.of(module, "java..", "org.jspecify.."), Stream.of(others))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(module)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(ALL);
  }
}
