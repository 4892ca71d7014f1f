package io.jspex.examples.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuicksortTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 1000})
  void agreesWithTheLibrary(int distinctValues) {
    Random random = new Random(distinctValues);
    for (int length = 0; length < 200; length++) {
      Integer[] items = random.ints(length, 0, distinctValues).boxed().toArray(Integer[]::new);
      Integer[] expected = Arrays.stream(items).sorted().toArray(Integer[]::new);
      Quicksort.sort(items, Comparator.<Integer>naturalOrder());
      assertThat(items).isEqualTo(expected);
    }
  }
}
