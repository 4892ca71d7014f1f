package io.jspex.examples.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.compiler.ir.Globals;
import io.jspex.examples.compiler.ir.Lowering;
import io.jspex.examples.compiler.ir.NaturalLoop;
import io.jspex.examples.compiler.ir.Routine;
import io.jspex.examples.compiler.optimise.Optimiser;
import io.jspex.examples.compiler.syntax.Interpreter;
import io.jspex.examples.compiler.syntax.Parser;
import io.jspex.examples.compiler.syntax.Unit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompilationTest {
  /** Each body belongs to {@code int f(int a, int b)}, which is called with 12 and 18. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      return 1 + a * 2 - b / 4 % 3 << 1 | 1; @ 49
      return (a < b == 1) + (a & 4 ^ 5) + -a + ~b + !a + !!b + (-a >> 1) + 0x10; @ -18
      return a / 0 + a % 0 + (a >= b) + (a <= b) + (a != b) + (a > b); @ 2
      return a > b || b > 0 && a ? a ? 1 : 2 : 3; @ 1
      while (b != 0) { int r = a % b; a = b; b = r; } return a; @ 6
      if (a < 2) return a; return f(a - 1, b) + f(a - 2, b); @ 144
      int s = 0; for (int i = 0; i < a; i++) { if (i % 2) continue; if (i > 8) break; s += i; } return s; @ 20
      do { a -= 5; } while (a > 100); { int a = 1; b *= a + 1; } return a + b; @ 43
      t[a] = 5; t[b] = 6; t[4] = t[4] + 1; return t[a] * 10 + t[-6]; @ 66
      int s = 0; for (int i = 0; i < 3; i++) { s += t[0] + a * b; t[0] = i + 1; } return s; @ 651
      a = 1; /* a = 2; */ // no return @ 0
      """)
  void bothTheTreeAndTheCodeGiveWhatCWould(String body, int expected) {
    String source = "int t[8]; int f(int a, int b) {" + body + "\n}";
    assertThat(new Interpreter(Parser.parse(source)).call("f", 12, 18)).isEqualTo(expected);
    assertThat(compile(source).load().call(0, 12, 18)).isEqualTo(expected);
  }

  @Test
  void spillsWhatDoesNotFitInRegisters() {
    StringBuilder source = new StringBuilder("int f(int a) {");
    IntStream.rangeClosed(1, 30).forEach(i -> source.append("int v%1$d = a * %1$d;".formatted(i)));
    source.append("return 0");
    IntStream.rangeClosed(1, 30).forEach(i -> source.append(" + v").append(i));
    assertThat(compile(source + ";}").load().call(0, 3)).isEqualTo(3 * 30 * 31 / 2);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void generatedProgramsKeepTheirMeaning(long seed) {
    assertThatCode(compile(SourceGenerator.generate(150, seed))::check).doesNotThrowAnyException();
  }

  /** The count is of the instructions that are left, without the blocks' exits. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      int k = 3; while (a) { if (k != 3) k = a; } return k * 2; @ 0
      int unused = a * b + t[a]; return a * 1 + 0; @ 0
      return (a + b) * (b + a); @ 2
      return a + 1 + 2 - 4; @ 1
      return !(a < b); @ 1
      t[1] = a; return t[1]; @ 1
      return twice(21); @ 0
      """)
  void theOptimiserRemovesWhatIsNeedless(String body, int instructions) {
    assertThat(optimised(body).blocks().stream().mapToInt(block -> block.instructions.size()).sum())
        .isEqualTo(instructions);
  }

  @Test
  void invariantsLeaveTheirLoop() {
    Routine routine = optimised("int s = 0; do { s += a * b; } while (s < 99); return s;");
    assertThat(NaturalLoop.findAll(routine))
        .singleElement()
        .satisfies(loop -> assertThat(loop.header().instructions).hasSize(2));
  }

  @Test
  void aSyntaxErrorNamesItsLine() {
    assertThatThrownBy(() -> Parser.parse("int f() {\n/*\n*/ return 1 }"))
        .hasMessage("line 3: expected ';', found }");
  }

  private static Compilation compile(String source) {
    Compilation compilation = new Compilation(source);
    compilation.run();
    return compilation;
  }

  private static Routine optimised(String body) {
    Unit unit =
        Parser.parse(
            "int t[8]; int twice(int x) { return x + x; } int f(int a, int b) {" + body + "}");
    Globals globals = new Globals(unit);
    Routine routine = Lowering.lower(unit.functions().get(1), globals);
    Optimiser.optimise(routine, List.of(Lowering.lower(unit.functions().get(0), globals)));
    return routine;
  }
}
