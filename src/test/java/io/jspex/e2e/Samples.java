package io.jspex.e2e;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/** Draws from jqwik's arbitraries directly, for tests in which one JVM runs a whole batch. */
final class Samples {
  private Samples() {}

  static <T> T sample(Arbitrary<T> arbitrary, Random random) {
    return arbitrary.generator(1000).next(random).value();
  }

  static Arbitrary<Integer> uniform(int min, int max) {
    return Arbitraries.integers().between(min, max).withDistribution(RandomDistribution.uniform());
  }

  static Arbitrary<String> setting(String key, String values) {
    return Arbitraries.of(values.split(" ")).map(value -> key + "=" + value);
  }

  static String save(List<String> programs) throws IOException {
    return Files.write(Fork.newFolder().resolve("programs"), programs).toString();
  }
}
