package io.jspex.examples.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
  private static final int A1 = 0;
  private static final int B1 = 1;
  private static final int C1 = 2;
  private static final int A2 = Sheet.COLUMNS;

  private final Sheet sheet = new Sheet(2 * Sheet.COLUMNS);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1+2*3-4/8 | 6.5
      8-2-1 | 5
      -(A1+1)*2.5 | -7.5
      SUM(A1:B2,10) | 24
      AVERAGE(A1:A2) | 5
      MIN(B1,A1:A2)+MAX(A1:B2)*10 | 82
      IF(A1+3>B1,1,2)+IF(A1<1,10,20) | 21
      """)
  void evaluates(String formula, double value) {
    sheet.enter(C1, formula);
    sheet.enter(A1, "2");
    sheet.enter(B1, "4");
    sheet.enter(A2, "A1*B1");
    sheet.recalculate();
    assertThat(sheet.cell(C1).value).isEqualTo(value);
  }

  @Test
  void recalculatesOnlyWhatAnEditAffects() {
    sheet.enter(A1, "B1+B1");
    sheet.enter(B1, "C1+1");
    assertThat(sheet.recalculate()).isEqualTo(2);
    sheet.enter(C1, "4");
    assertThat(sheet.recalculate()).isEqualTo(3);
    assertThat(sheet.cell(A1).value).isEqualTo(10);
    sheet.enter(B1, "7");
    assertThat(sheet.recalculate()).isEqualTo(2);
    sheet.enter(C1, "5");
    assertThat(sheet.recalculate()).isEqualTo(1);
  }

  @Test
  void aCycleHasNoValueUntilItIsBroken() {
    sheet.enter(A1, "B1+1");
    sheet.enter(B1, "A1");
    sheet.recalculate();
    assertThat(sheet.cell(A1).value).isNaN();
    sheet.enter(B1, "1");
    sheet.recalculate();
    assertThat(sheet.cell(A1).value).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1+", "(1", "1)", "IF(1,2)"})
  void refusesABrokenFormula(String formula) {
    assertThatThrownBy(() -> sheet.enter(A1, formula)).hasMessageStartingWith("expected ");
  }
}
