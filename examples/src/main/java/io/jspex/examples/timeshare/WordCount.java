package io.jspex.examples.timeshare;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.StringTokenizer;

/** Counts the words of a text. */
final class WordCount implements Job {
  private static final int BYTES = 24_000;
  private static final int SLICE = 300;
  private static final String LETTERS = "eeettaaooinshrdlu    ";

  private final byte[] text = new byte[BYTES];
  private int position;
  private int words;
  private boolean inWord;

  WordCount(Random random) {
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) LETTERS.charAt(random.nextInt(LETTERS.length()));
    }
  }

  @Override
  public boolean runSlice() {
    int end = Math.min(position + SLICE, text.length);
    for (int i = position; i < end; i++) {
      boolean letter = text[i] != ' ';
      if (letter && !inWord) {
        words++;
      }
      inWord = letter;
    }
    position = end;
    return end < text.length;
  }

  @Override
  public long result() {
    return words;
  }

  @Override
  public long expected() {
    return new StringTokenizer(new String(text, StandardCharsets.US_ASCII)).countTokens();
  }
}
