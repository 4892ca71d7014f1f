package io.jspex.examples.compress;

import io.jspex.examples.threads.Checksum;

/** Packs fields of up to 24 bits into bytes, and after {@link #finish} gives them back in order. */
final class BitQueue {
  private final byte[] bytes;
  private int written;
  private int read;

  /** Bits on their way into or out of {@link #bytes}, the oldest lowest. */
  private int pending;

  private int pendingBits;

  BitQueue(int capacityBytes) {
    bytes = new byte[capacityBytes];
  }

  void put(int value, int bits) {
    pending |= value << pendingBits;
    pendingBits += bits;
    while (pendingBits >= Byte.SIZE) {
      bytes[written++] = (byte) pending;
      pending >>>= Byte.SIZE;
      pendingBits -= Byte.SIZE;
    }
  }

  /** Pads the last byte. */
  void finish() {
    put(0, -pendingBits & (Byte.SIZE - 1));
  }

  int take(int bits) {
    while (pendingBits < bits) {
      pending |= (bytes[read++] & 0xff) << pendingBits;
      pendingBits += Byte.SIZE;
    }
    int value = pending & ((1 << bits) - 1);
    pending >>>= bits;
    pendingBits -= bits;
    return value;
  }

  int sizeInBytes() {
    return written;
  }

  long checksum() {
    Checksum checksum = new Checksum();
    for (int i = 0; i < written; i++) {
      checksum.add(i, bytes[i]);
    }
    return checksum.value();
  }
}
