package io.jspex.examples.compress;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.input.InputFiles;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.Arrays;
import java.util.function.Supplier;

/** The kernels {@code lzw} and {@code lz77}: compress the input, then expand the result. */
public final class RoundTrip implements Kernel {
  private static final int MAX_BYTES = 500_000_000;

  private final Codec codec;
  private final byte[] original;
  private final BitQueue packed;
  private final byte[] restored;

  RoundTrip(Codec codec, byte[] original) {
    this.codec = codec;
    this.original = original;
    // Neither codec spends more than 16 bits on a byte.
    packed = new BitQueue(2 * original.length);
    restored = new byte[original.length];
  }

  public static Example lzw() {
    return example(
        "lzw", "Compresses with a hash table of strings, and expands again", 200_000, Lzw::new);
  }

  public static Example lz77() {
    return example(
        "lz77", "Compresses by matching in a sliding window, and expands again", 80_000, Lz77::new);
  }

  private static Example example(String name, String summary, int bytes, Supplier<Codec> codec) {
    return new SerialKernelExample(
        name,
        summary,
        new Size("bytes of text", bytes, MAX_BYTES),
        (size, seed) -> new RoundTrip(codec.get(), Prose.generate(size, seed)),
        file -> new RoundTrip(codec.get(), InputFiles.bytes(file, MAX_BYTES)));
  }

  @Override
  public void run() {
    codec.compress(original, packed);
    packed.finish();
    codec.expand(packed, restored);
  }

  @Override
  public void check() {
    int place = Arrays.mismatch(original, restored);
    if (place >= 0) {
      throw new WrongAnswerException("the expanded data differs from the input at byte " + place);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("bytes", original.length);
    report.put("compressed", packed.sizeInBytes());
    report.put("checksum", packed.checksum());
  }
}
