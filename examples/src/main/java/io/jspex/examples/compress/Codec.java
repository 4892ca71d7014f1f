package io.jspex.examples.compress;

/** A lossless compressor. Its tables serve one round trip. */
interface Codec {
  void compress(byte[] plain, BitQueue packed);

  /** Fills {@code plain}, which has the original's length. */
  void expand(BitQueue packed, byte[] plain);
}
