package io.jspex.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.e2e.guest.Counting;
import io.jspex.e2e.guest.LoadJavaBase;
import io.jspex.e2e.guest.Shapes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;

/** Unusual code either speculates or is listed as skipped, and gives the serial answer. */
class RewritingIT {
  private static final String SUM = "" + IntStream.range(0, 20).reduce(0, (a, b) -> a * 31 + b);

  @Test
  void unusualCodeSpeculates() throws IOException {
    Outcome run =
        Fork.swarm()
            .alsoOnClassPath(OddClasses.write())
            .run(Shapes.class, "Subroutine", "FarJump")
            .succeeded();

    assertThat(run.lines()).hasSize(6).allMatch(line -> line.endsWith(": " + SUM));
    assertThat(run.rows("skipped", "class")).isEmpty();
    assertThat(run.stat("tasks.irrevocable")).isZero();
    assertThat(run.stat("aborts.true_sharing")).isPositive();
  }

  @Test
  void tasksRunIrrevocablyThroughMethodsWithNoRoomForHooks() throws IOException {
    Outcome run =
        Fork.swarm()
            .alsoOnClassPath(OddClasses.write())
            .run(Shapes.class, "Large", "Full")
            .succeeded();

    assertThat(run.lines()).hasSize(6).allMatch(line -> line.endsWith(": " + SUM));
    assertThat(run.rows("skipped", "class", "method", "reason"))
        .anyMatch(row -> row.startsWith("Large applyAsInt") && row.contains("64 KB"))
        .anyMatch(row -> row.startsWith("Full applyAsInt") && row.contains("no room"));
    assertThat(run.stat("tasks.irrevocable")).isEqualTo(40);
  }

  @Test
  void namedModulesSpeculate() throws IOException {
    Path module = Fork.newFolder();
    String file = Counting.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(module.resolve(file).getParent());
    Files.copy(Fork.GUESTS.resolve(file), module.resolve(file));
    ClassWriter info = new ClassWriter(0);
    info.visit(Opcodes.V17, Opcodes.ACC_MODULE, "module-info", null, null, null);
    ModuleVisitor declaration = info.visitModule("guest", 0, null);
    declaration.visitRequire("java.base", Opcodes.ACC_MANDATED, null);
    declaration.visitRequire("io.jspex", 0, null);
    Files.write(module.resolve("module-info.class"), info.toByteArray());

    Outcome run =
        Fork.swarm()
            .options("--module-path", module + File.pathSeparator + Fork.API)
            .run("--module=guest/" + Counting.class.getName())
            .succeeded();

    assertThat(run.lines()).containsExactly(SUM);
    assertThat(run.stat("tasks.irrevocable")).isZero();
    assertThat(run.stat("aborts.true_sharing")).isPositive();
  }

  /** RetCon's code is that of any machine with threads, with tags added. */
  @ParameterizedTest
  @ValueSource(strings = {"swarm", "retcon"})
  void allOfJavaBasePassesVerificationOnceRewritten(String machine) {
    Outcome run =
        Fork.withAgent("machine=" + machine)
            .options("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
            .run(LoadJavaBase.class)
            .succeeded();

    assertThat(run.lines()).hasSize(1);
    assertThat(Integer.parseInt(run.printed("linked"))).isGreaterThan(5000);
    assertThat(run.rows("skipped", "class", "reason")).noneMatch(r -> r.contains("every task"));
  }
}
