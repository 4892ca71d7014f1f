package io.jspex.examples.irregular;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.gpu.LoopKernel;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IrregularLoopsTest {
  private static void assertNotices(LoopKernel kernel, Runnable change) {
    kernel.run();
    kernel.check();
    change.run();
    assertThatThrownBy(kernel::check).isInstanceOf(WrongAnswerException.class);
  }

  @Test
  void theChecksNoticeOneWrongValue() {
    ClusterMeans clusters = new ClusterMeans(20, new Random(1));
    Decompress text = new Decompress(20, new Random(1));
    GridRebuild fluid = new GridRebuild(20, new Random(1));

    assertNotices(clusters, () -> clusters.means[3] += 0.001);
    assertNotices(text, () -> text.symbols[3]++);
    assertNotices(fluid, () -> fluid.grid[3] += 0.001);
  }
}
