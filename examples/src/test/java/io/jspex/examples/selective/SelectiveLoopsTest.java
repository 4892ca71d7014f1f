package io.jspex.examples.selective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.compress.SampleText;
import io.jspex.examples.kernel.Kernel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectiveLoopsTest {
  @Test
  void compressEmitsTheWorkedCodes() {
    Compress compress = new Compress("ABABABA".getBytes(StandardCharsets.US_ASCII));
    compress.run();
    compress.check();
    assertThat(compress.output()).containsExactly(65, 66, 257, 259);
    assertThat(IntStream.rangeClosed(1, 6).filter(compress::missedAt)).containsExactly(1, 2, 4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 40_000})
  void compressRoundTripsAcrossClearedTables(int bytes) {
    byte[] noise = new byte[bytes];
    new Random(1).nextBytes(noise);
    for (byte[] text : List.of(noise, SampleText.generate(bytes, 1))) {
      Compress compress = new Compress(text);
      compress.run();
      compress.check();
      text[bytes / 2]++;
      assertThatThrownBy(compress::check).isInstanceOf(WrongAnswerException.class);
    }
  }

  @Test
  void threePathsPassItsCheckOnlyOnceItHasRun() {
    Kernel loop = new ThreePathLoop(500, 1, new ThreePathLoop.Shape(300, 200, 700, 2, 3, 4));
    assertThatThrownBy(loop::check).isInstanceOf(WrongAnswerException.class);
    loop.run();
    loop.check();
  }
}
