package io.jspex.examples.transpose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranspositionTest {
  /** The matrix of the paper's footnote, whose values a to e are 1 to 5 here. */
  private static final String FOOTNOTE = "real general/3 3 5/3 3 5/1 3 2/1 2 1/2 1 3/2 3 4";

  private static SparseMatrix parse(String lines) {
    String text = "%%MatrixMarket matrix coordinate " + lines.replace('/', '\n');
    return MatrixMarketReader.parse(TextInput.of("m.mtx", text));
  }

  @Test
  void thePapersExample() {
    Transposition counted = new Transposition(parse(FOOTNOTE), 0);
    counted.placeCursors(0, 3, counted.result);
    assertThat(counted.result.starts).containsExactly(0, 0, 1, 2, 5);
    for (Consumer<Transposition> version :
        List.<Consumer<Transposition>>of(
            Transposition::serially,
            Transposition::speculatively,
            each -> each.inBlocks(each.newParts(2)))) {
      Transposition transposition = new Transposition(parse(FOOTNOTE), 0);
      version.accept(transposition);
      assertThat(transposition.result.starts).startsWith(0, 1, 2, 5);
      assertThat(transposition.result.indices).containsExactly(1, 0, 0, 1, 2);
      assertThat(transposition.result.values).containsExactly(3, 1, 2, 4, 5);
    }
  }

  @Test
  void theCheckSeesEachKindOfDamage() {
    for (Consumer<SparseMatrix> damage :
        List.<Consumer<SparseMatrix>>of(
            result -> result.values[4]++,
            result -> result.indices[0]++,
            result -> result.indices[2] = 1,
            result -> result.starts[1]++,
            result -> result.starts[3]--)) {
      Transposition transposition = new Transposition(parse(FOOTNOTE), 3);
      transposition.serially();
      transposition.check();
      damage.accept(transposition.result);
      assertThatThrownBy(transposition::check).isInstanceOf(WrongAnswerException.class);
    }
  }

  @Test
  void shapesKeepToTheirColumns() {
    SparseMatrix banded = Shape.BANDED.generate(500, 4, new Random(1));
    for (int row = 0; row < 500; row++) {
      for (int at = banded.starts[row]; at < banded.starts[row + 1]; at++) {
        assertThat(banded.indices[at]).isBetween(row - 19, row + 19);
      }
    }
    assertThat(banded.entries()).isBetween(1800, 2200);
    assertThat(Shape.DENSE.generate(500, 4, new Random(1)).indices).contains(19).doesNotContain(20);
  }

  @Test
  void mirrorsOneTriangle() {
    SparseMatrix skew = parse("real skew-symmetric/2 2 1/2 1 1.5D+1 % a remark");
    assertThat(skew.values).containsExactly(-15, 15);
    assertThat(parse("pattern symmetric/2 2 2/1 2/2 2").indices).containsExactly(1, 0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          complex general/1 1 0 | 1 | field 'complex' is not supported
          real hermitian/1 1 0 | 1 | symmetry 'hermitian' is not supported
          real | 1 | ends before its symmetry
          pattern skew-symmetric/1 1 0 | 1 | has no signs
          real general/% nothing | 2 | ends before the line with
          real general/2 2 | 2 | before the number of entries
          real general/30000000 2 1 | 2 | 0 to 20000000
          real general/2 2 5 | 2 | 0 to 4
          real symmetric/2 3 1 | 2 | must be square
          real general/2 2 2/1 1 1 | 3 | after 1 of its 2
          real general/2 2 1/1 1 1/2 2 1 | 4 | more entries than the 1
          real general/2 2 1/0 1 1 | 3 | allowed: 1 to 2
          real general/2 2 1/1 1 | 3 | before the value
          real general/2 2 1/1 1 1,5 | 3 | not '1,5'
          real general/2 2 1/1 1 1e999 | 3 | too large
          integer general/2 2 1/1 1 1.5 | 3 | a whole number
          pattern general/2 2 1/1 1 7 | 3 | found '7'
          real skew-symmetric/2 2 1/1 1 1 | 3 | diagonal
          pattern symmetric/2 2 2/2 1/1 2 | 4 | already on line 3
          """)
  void aFaultIsNamedWithItsLine(String lines, int line, String cause) {
    assertThatThrownBy(() -> parse(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("m.mtx:" + line + ": ")
        .hasMessageContaining(cause);
  }
}
