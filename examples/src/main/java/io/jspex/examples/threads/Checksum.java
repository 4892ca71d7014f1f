package io.jspex.examples.threads;

/** A 32-bit digest of pairs, whatever their order. */
public final class Checksum {
  private long sum;

  public void add(long key, long value) {
    sum += Draws.mix(Draws.mix(key) + value);
  }

  public long value() {
    return sum >>> Integer.SIZE;
  }
}
