package io.jspex.examples.compress;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CodecTest {
  /** The longest run out of LZW's codes, and far exceed LZ77's window. */
  static Stream<byte[]> inputs() {
    byte[] noise = new byte[200_000];
    new Random(1).nextBytes(noise);
    byte[] ones = new byte[100_000];
    Arrays.fill(ones, (byte) 0xff);
    return Stream.of(noise, ones, Prose.generate(500_000, 1), ascii("abababababa"), ascii("a"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("inputs")
  void bothRestoreTheInput(byte[] plain) {
    for (Codec codec : List.of(new Lzw(), new Lz77())) {
      byte[] restored = new byte[plain.length];
      codec.expand(compress(codec, plain), restored);
      assertThat(Arrays.mismatch(restored, plain)).isEqualTo(-1);
    }
  }

  @Test
  void lzwGivesTheCodesOfTheTextbooksMap() {
    byte[] plain = Prose.generate(20_000, 2);
    BitQueue packed = compress(new Lzw(), plain);
    Map<String, Integer> codes = new HashMap<>();
    IntStream.range(0, 256).forEach(code -> codes.put(Character.toString(code), code));
    String prefix = "";
    for (byte next : plain) {
      String longer = prefix + (char) next;
      if (codes.containsKey(longer)) {
        prefix = longer;
      } else {
        assertThat(packed.take(Integer.toBinaryString(codes.size()).length()))
            .isEqualTo(codes.get(prefix));
        codes.put(longer, codes.size());
        prefix = Character.toString(next);
      }
    }
  }

  @Test
  void lz77PutsOffAMatchForALongerOne() {
    // At the last 'a', "abc" matches, but "bcdefg" starts a byte later: 12 literals and a match.
    BitQueue packed = compress(new Lz77(), ascii("abc-bcdefg+abcdefg"));
    for (byte literal : ascii("abc-bcdefg+a")) {
      assertThat(packed.take(9)).isEqualTo(literal << 1);
    }
    assertThat(List.of(packed.take(1), packed.take(8) + 3, packed.take(15)))
        .containsExactly(1, 6, 8);
  }

  private static BitQueue compress(Codec codec, byte[] plain) {
    BitQueue packed = new BitQueue(2 * plain.length);
    codec.compress(plain, packed);
    packed.finish();
    return packed;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
