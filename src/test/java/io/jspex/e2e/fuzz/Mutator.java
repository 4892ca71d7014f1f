package io.jspex.e2e.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** Damages a sample: its bytes, its words and numbers, and its lines. */
final class Mutator {
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\p{XDigit}.]*");
  private static final Pattern WORD = Pattern.compile("[\\w.-]+");
  private static final Pattern LINE = Pattern.compile("(?m)^[^\\n]*\\n");
  private static final Pattern VALUE = Pattern.compile("(?<=[=:] ?)[^ ,\\n][^,\\n]*");

  private static final List<String> NUMBERS =
      List.of(
          """
          0 1 2 3 -1 -0 +1 00 7 64 255 256 1024 65535 65536 999999 20000000 50000000 500000000 \
          2147483647 2147483648 -2147483648 -2147483649 4294967295 4294967296 999999999999999999 \
          9223372036854775807 9223372036854775808 -9223372036854775808 18446744073709551616 \
          ffffffffffffffff fffffffffffffffc 0x 0x10 1.5 1,5 .5 1e3 1e400 1e-400 1e999999999 \
          1e-999999999 1e2147483647 1e9999999999 NaN Infinity 1K 1T 9999999999T 150% 1_0"""
              .split(" "));

  /** One character stands for one byte, so some of these are UTF-8 and some are not. */
  private static final List<String> MARKS =
      List.of(
          "\n",
          "\r",
          "\r\n",
          " ",
          "\t",
          "\0",
          "\u001a",
          "\u001b[2J",
          "\u00a0",
          "\u00c2\u00a0",
          "\u00ef\u00bb\u00bf",
          "\u00ff\u00fe",
          "\u00c4\u00b0",
          "\u00d9\u00a3",
          "\u00e2\u0080\u00a8",
          "\u00f0\u009f\u0098\u0080",
          "#",
          "%",
          "%00",
          "%s",
          "%ff",
          "//",
          ",",
          ";",
          "=",
          ":",
          "|",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "[]",
          "{}",
          "\"",
          "\"\"",
          "\"\"\"",
          "\\",
          "\\u0000",
          "\\ud800",
          "$",
          "${a}",
          "${?a}",
          "+=",
          "*",
          "-",
          ".",
          "..",
          "null",
          "true",
          "end");

  private final SplittableRandom random;
  private final List<String> vocabulary;

  /** The vocabulary has words that the reader knows, beyond those of the sample. */
  Mutator(SplittableRandom random, List<String> vocabulary) {
    this.random = random;
    this.vocabulary = vocabulary;
  }

  byte[] mutate(byte[] sample) {
    String text = new String(sample, ISO_8859_1);
    do {
      text = text.isEmpty() ? any(MARKS) : change(text);
    } while (random.nextInt(5) < 2);
    return text.getBytes(ISO_8859_1);
  }

  private String change(String text) {
    int start = random.nextInt(text.length());
    int end = Math.min(text.length(), start + 1 + random.nextInt(1 << random.nextInt(7)));
    String before = text.substring(0, start);
    String piece = text.substring(start, end);
    return switch (random.nextInt(16)) {
      case 0 -> before;
      case 1 -> before + text.substring(end);
      case 2 -> before + (char) (text.charAt(start) ^ 1 << random.nextInt(8)) + tail(text, start);
      case 3 -> before + (char) random.nextInt(256) + tail(text, start);
      case 4 -> before + any(MARKS) + text.substring(start);
      case 5 -> before + repeated(piece) + text.substring(start);
      case 6 -> before + repeated(any(MARKS)) + text.substring(start);
      case 7, 8, 9 -> replace(text, NUMBER, any(NUMBERS));
      case 10 -> replace(text, WORD, pick(text, WORD));
      case 11 -> replace(text, WORD, any(vocabulary.isEmpty() ? MARKS : vocabulary));
      case 12 -> replace(text, VALUE, any(random.nextBoolean() ? MARKS : NUMBERS));
      case 13 -> replace(text, LINE, "");
      case 14 -> replace(text, LINE, pick(text, LINE) + pick(text, LINE));
      default -> before + "\u00ff".repeat(random.nextInt(10)) + "\u0001" + tail(text, start);
    };
  }

  private static String tail(String text, int after) {
    return text.substring(after + 1);
  }

  /** Now and then long enough to cross a reader's buffer, or to overflow a recursive one. */
  private String repeated(String piece) {
    return piece.repeat(random.nextInt(20) == 0 ? random.nextInt(140_000 / piece.length()) : 2);
  }

  private String replace(String text, Pattern pattern, String replacement) {
    List<MatchResult> found = pattern.matcher(head(text)).results().toList();
    if (found.isEmpty()) {
      return text + replacement;
    }
    MatchResult chosen = any(found);
    return text.substring(0, chosen.start()) + replacement + text.substring(chosen.end());
  }

  private String pick(String text, Pattern pattern) {
    List<String> found = pattern.matcher(head(text)).results().map(MatchResult::group).toList();
    return any(found.isEmpty() ? MARKS : found);
  }

  /** Bounds the time that the patterns take. */
  private static String head(String text) {
    return text.substring(0, Math.min(text.length(), 1 << 14));
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /**
   * Packs a sample as two gzip members, as bgzip and cat do, and then changes a bit or cuts it
   * short. The signature and the place between the members are spared: no reader could tell.
   */
  byte[] damagePacked(byte[] sample) throws IOException {
    int split = random.nextInt(sample.length);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(gzip(Arrays.copyOf(sample, split)));
    int between = file.size();
    file.write(gzip(Arrays.copyOfRange(sample, split, sample.length)));
    byte[] packed = file.toByteArray();
    int place = random.nextInt(3, packed.length);
    if (random.nextBoolean() && place != between) {
      return Arrays.copyOf(packed, place);
    }
    packed[place] ^= (byte) (1 << random.nextInt(8));
    return packed;
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
