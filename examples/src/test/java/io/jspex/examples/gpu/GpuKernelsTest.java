package io.jspex.examples.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jspex.examples.command.WrongAnswerException;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpuKernelsTest {
  private static void assertNoticesAChange(LoopKernel kernel, double[] written) {
    kernel.run();
    kernel.check();
    written[1] += 0.001;
    assertThatThrownBy(kernel::check).isInstanceOf(WrongAnswerException.class);
  }

  @Test
  void theChecksNoticeOneWrongValue() {
    Indirect indirect = new Indirect(20, 2, 2, 3, Indirect.Dependence.NONE, new Random(1));
    MolecularDynamics md = new MolecularDynamics(20, 2, 0, new Random(1));
    Cfd cfd = new Cfd(20, true, new Random(1));
    BlackScholes options = new BlackScholes(20, 2, new Random(1));

    assertNoticesAChange(indirect, indirect.data);
    assertNoticesAChange(md, md.forces);
    assertNoticesAChange(cfd, cfd.changes);
    assertNoticesAChange(options, options.prices);
  }

  @Test
  void pricesAreTheTextbooks() {
    assertThat(BlackScholes.price(42, 40, 0.1, 0.2, 0.5, false)).isCloseTo(4.76, within(0.005));
    assertThat(BlackScholes.price(42, 40, 0.1, 0.2, 0.5, true)).isCloseTo(0.81, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"NONE, 0, 0, 0", "RAW, 10, 0, 0", "WAR, 0, 10, 0", "WAW, 0, 0, 10"})
  void onePercentHaveTheChosenDependence(Indirect.Dependence kind, int raw, int war, int waw) {
    Indirect loop = new Indirect(1000, 5, 5, 0, kind, new Random(1));
    BitSet read = new BitSet();
    BitSet written = new BitSet();
    int[] found = new int[3];
    for (int at = 0; at < loop.sources.length; at++) {
      found[0] += written.get(loop.sources[at]) ? 1 : 0;
      found[1] += read.get(loop.targets[at]) ? 1 : 0;
      found[2] += written.get(loop.targets[at]) ? 1 : 0;
      read.set(loop.sources[at]);
      written.set(loop.targets[at]);
    }

    assertThat(found).containsExactly(raw, war, waw);
  }
}
