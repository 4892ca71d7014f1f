package io.jspex.internal.cli.sweep.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.settings.UsageException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueListTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1, 2,unbounded       | 1;2;unbounded
          -1..1,5              | -1;0;1;5
          1..48x4              | 1;4;16
          0..20+10             | 0;10;20
          8K..32Kx2            | 8K;16K;32K
          [a.B.c,d.E.f],[]     | [a.B.c,d.E.f];[]
          a\\,b.gr,../c[1.gr,d | a,b.gr;../c[1.gr;d
          """)
  void readsListsAndRanges(String text, String values) {
    assertThat(ValueList.parse(text)).containsExactly(values.split(";"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"4..1", "0..8x2", "1..8x1", "1..8+0", "8K..1Mx2", "1..99999999999999999999"})
  void refusesARangeThatNeverEndsOrIsUnclear(String text) {
    assertThatThrownBy(() -> ValueList.parse(text))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(text);
  }
}
