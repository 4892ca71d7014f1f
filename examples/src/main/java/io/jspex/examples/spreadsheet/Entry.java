package io.jspex.examples.spreadsheet;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What is typed into a cell, and the same calculation in Java over the values of all cells. */
record Entry(int address, String formula, ToDoubleFunction<double[]> meaning) {
  /** A formula reads only the rows just above it, so there are no cycles. */
  private static final int ROWS_IN_REACH = 8;

  private static final int MAX_INPUT = 1000;
  private static final int KINDS = 9;

  /** A number or a formula. All keep values within a small multiple of the inputs. */
  static Entry generate(int address, Random random) {
    int rowsAbove = address / Sheet.COLUMNS;
    if (rowsAbove == 0) {
      return input(address, random);
    }
    int rowStart = rowsAbove * Sheet.COLUMNS;
    int reach = Math.min(rowsAbove, ROWS_IN_REACH) * Sheet.COLUMNS;
    int a = rowStart - 1 - random.nextInt(reach);
    int b = rowStart - 1 - random.nextInt(reach);
    int c = rowStart - 1 - random.nextInt(reach);
    int height = (rowStart - 1 - a) / Sheet.COLUMNS + 1;
    String column = Sheet.nameOf(a) + ":" + Sheet.nameOf(a + (height - 1) * Sheet.COLUMNS);
    Function<double[], DoubleStream> inColumn =
        v -> IntStream.range(0, height).mapToDouble(i -> v[a + i * Sheet.COLUMNS]);
    return switch (random.nextInt(KINDS)) {
      case 0 -> of(address, "(%s+%s)/2", v -> (v[a] + v[b]) / 2, a, b);
      case 1 -> of(address, "%s*0.9-%s*0.1+25", v -> v[a] * 0.9 - v[b] * 0.1 + 25, a, b);
      case 2 ->
          of(
              address,
              "IF(%1$s>%2$s,%1$s-%2$s,%3$s)",
              v -> v[a] > v[b] ? v[a] - v[b] : v[c],
              a,
              b,
              c);
      case 3 ->
          of(
              address,
              "IF(%1$s<400,%1$s*1.2,400+(%2$s-400)/4)",
              v -> v[a] < 400 ? v[a] * 1.2 : 400 + (v[b] - 400) / 4,
              a,
              b);
      case 4 ->
          of(address, "MIN(%s,%s+50,%s)", v -> Math.min(v[a], Math.min(v[b] + 50, v[c])), a, b, c);
      case 5 -> of(address, "MAX(" + column + ")", v -> inColumn.apply(v).max().orElseThrow());
      case 6 ->
          of(
              address,
              "AVERAGE(" + column + ")",
              v -> inColumn.apply(v).reduce(0, Double::sum) / height);
      case 7 ->
          of(
              address,
              "SUM(" + column + ",%s)/8",
              v -> (inColumn.apply(v).reduce(0, Double::sum) + v[b]) / 8,
              b);
      default -> input(address, random);
    };
  }

  private static Entry input(int address, Random random) {
    int number = random.nextInt(MAX_INPUT);
    return new Entry(address, String.valueOf(number), values -> number);
  }

  private static Entry of(
      int address, String pattern, ToDoubleFunction<double[]> meaning, int... named) {
    return new Entry(
        address,
        pattern.formatted(Arrays.stream(named).mapToObj(Sheet::nameOf).toArray()),
        meaning);
  }
}
