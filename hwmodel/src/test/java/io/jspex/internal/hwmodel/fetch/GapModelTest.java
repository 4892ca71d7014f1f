package io.jspex.internal.hwmodel.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jspex.internal.hwmodel.RandomProgram;
import io.jspex.internal.hwmodel.RandomProgram.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapModelTest {
  private static final int LINE = 32;
  private static final RandomProgram PROGRAM = new RandomProgram(3, 400, 12_000);

  /** One execution of a block; {@code target} is that of its conditional branch, or -1. */
  private record Visit(long start, long end, long target) {}

  @ParameterizedTest
  @CsvSource({"none, 2048", "none, 16384", "next-line, 2048", "wrong-path, 4096", "none, 131072"})
  void thePredictionIsThatOfThePlainFormulas(String algorithm, int size) {
    Map<String, Number> stats =
        Runs.stats(
            "fetch.gap_model=true fetch.prefetch=%s l1i.size=%s".formatted(algorithm, size),
            PROGRAM);
    double raggedness = stats.get("fetch.gap.raggedness").doubleValue();
    double misses = predict(algorithm, size, raggedness);
    double delay = ratio(stats, "fetch.miss_cycles.full", "l1i.misses.instr");
    long others = stats.get("cycles").longValue() - stats.get("fetch.miss_cycles.full").longValue();

    assertThat(stats.get("fetch.gap.misses").doubleValue())
        .isCloseTo(misses, withinPercentage(1e-6));
    assertThat(stats.get("fetch.gap.cycles").doubleValue())
        .isCloseTo(others + misses * delay, withinPercentage(1e-6));
  }

  @Test
  void raggednessIsFittedToTheSimulatedCacheOf512Bytes() {
    Map<String, Number> stats =
        Runs.stats("fetch.gap_model=true fetch.prefetch=none l1i.size=512", PROGRAM);

    // The walk's last block is cut short, and the model takes it whole.
    assertThat(ratio(stats, "fetch.gap.misses", "l1i.misses.instr"))
        .isCloseTo(1, withinPercentage(0.1));
  }

  private static double ratio(Map<String, Number> stats, String over, String under) {
    return stats.get(over).doubleValue() / stats.get(under).doubleValue();
  }

  private static List<Visit> visits() {
    List<Visit> visits = new ArrayList<>();
    for (Step step : PROGRAM.steps) {
      if (step.startsBlock()) {
        Step last = step;
        while (!RandomProgram.isControl(last.opcode())
            && !step.method().joins()[last.place() + 1]) {
          last = new Step(step.method(), last.place() + 1, false);
        }
        long target = last.opcode() == RandomProgram.IFEQ ? last.addressOf(last.target()) : -1;
        visits.add(new Visit(step.address(), last.address() + 4, target));
      }
    }
    return visits;
  }

  private static double predict(String algorithm, int size, double raggedness) {
    double program =
        PROGRAM.steps.stream()
            .map(Step::method)
            .distinct()
            .mapToDouble(method -> 4.0 * method.opcodes().length / size)
            .sum();
    int whole = (int) program;
    double part = program - whole;
    double collision =
        (part * (whole + 1) * whole + (1 - part) * whole * (whole - 1))
            / (program * program)
            * LINE
            / size;
    Map<List<Long>, double[]> bins = bin(algorithm);
    double misses = 0;
    for (Map.Entry<List<Long>, double[]> bin : bins.entrySet()) {
      long bytes = bin.getKey().get(1);
      long gap = bin.getKey().get(2);
      double[] sums = bin.getValue();
      double lines = algorithm.equals("none") ? raggedness * (bytes + LINE - 1) / LINE : 1;
      double u = raggedness * (gap + sums[1] / sums[0] * (LINE - 1)) / LINE + sums[2] / sums[0] / 4;
      misses += sums[0] * lines * (gap < 0 ? 1 : 1 - Math.exp(-u * collision));
    }
    return misses;
  }

  /** By block, its bytes and its bin (-1 for cold): the gaps, their blocks and their polluters. */
  private static Map<List<Long>, double[]> bin(String algorithm) {
    List<Visit> visits = visits();
    Map<List<Long>, double[]> bins = new HashMap<>();
    for (int i = 0; i < visits.size(); i++) {
      Visit visit = visits.get(i);
      Map<Visit, Boolean> gap = new HashMap<>();
      int j = i - 1;
      for (; j >= 0 && !supplies(visits.get(j), visit, algorithm); j--) {
        if (visits.get(j).start() / 512 != visit.start() / 512) {
          gap.putIfAbsent(visits.get(j), visits.get(j).end() != visits.get(j + 1).start());
        }
      }
      long bytes = gap.keySet().stream().mapToLong(other -> other.end() - other.start()).sum();
      List<Long> key =
          List.of(
              visit.start(), visit.end() - visit.start(), j < 0 ? -1 : Long.highestOneBit(bytes));
      double[] sums = bins.computeIfAbsent(key, unused -> new double[3]);
      sums[0]++;
      sums[1] += gap.size();
      sums[2] +=
          switch (algorithm) {
            case "wrong-path" -> gap.size();
            case "next-line" -> Collections.frequency(gap.values(), true);
            default -> 0;
          };
    }
    return bins;
  }

  private static boolean supplies(Visit earlier, Visit visit, String algorithm) {
    return earlier.start() == visit.start()
        || (!algorithm.equals("none") && earlier.end() == visit.start())
        || (algorithm.equals("wrong-path") && earlier.target() == visit.start());
  }
}
