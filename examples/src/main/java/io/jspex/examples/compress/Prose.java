package io.jspex.examples.compress;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;

/** Generates text that compresses as prose does: sentences of words that follow Zipf's law. */
final class Prose {
  private static final int VOCABULARY = 4000;
  private static final int MEAN_SENTENCE_WORDS = 12;

  /** Letters appear about as often as in English. */
  private static final String CONSONANTS = "tttttnnnnsssshhhrrrddllccmmwfgypbvk";

  private static final String VOWELS = "eeeeaaaooiiu";

  private Prose() {}

  static byte[] generate(int bytes, long seed) {
    Random random = new Random(seed);
    String[] words = new String[VOCABULARY];
    Arrays.setAll(words, rank -> word(rank, random));
    StringBuilder text = new StringBuilder();
    while (text.length() < bytes) {
      text.append(words[(int) StrictMath.pow(VOCABULARY, random.nextDouble()) - 1]);
      text.append(random.nextInt(MEAN_SENTENCE_WORDS) == 0 ? ".\n" : " ");
    }
    return text.substring(0, bytes).getBytes(StandardCharsets.US_ASCII);
  }

  /** Rarer words are longer. */
  private static String word(int rank, Random random) {
    int length = 2 + (int) StrictMath.log1p(rank) / 2 + random.nextInt(4);
    StringBuilder word = new StringBuilder();
    for (int i = random.nextInt(2); word.length() < length; i++) {
      String letters = i % 2 == 0 ? CONSONANTS : VOWELS;
      word.append(letters.charAt(random.nextInt(letters.length())));
    }
    return word.toString();
  }
}
