package io.jspex.examples.compress;

/** The compressors' generated input, for other examples. */
public final class SampleText {
  private SampleText() {}

  public static byte[] generate(int bytes, long seed) {
    return Prose.generate(bytes, seed);
  }
}
