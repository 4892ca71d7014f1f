package io.jspex.internal.hwmodel.trace;

import static io.jspex.internal.hwmodel.trace.NativeFormat.BLOCK_HEADER_BYTES;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Packs the records of jspex's own format into checksummed blocks. */
final class BlockWriter {
  private static final int FULL = 1 << 16;

  /** More than the numbers of any one record take. */
  private static final int SLACK = 64;

  private final TraceOutput output;

  /** Runs on from block to block, so that a missing or repeated block shows too. */
  private final CRC32 checksum = new CRC32();

  private byte[] block = new byte[FULL + SLACK];
  private int length = BLOCK_HEADER_BYTES;

  BlockWriter(TraceOutput output, int version) {
    this.output = output;
    byte[] header = (NativeFormat.MAGIC + (char) version).getBytes(StandardCharsets.ISO_8859_1);
    output.write(header, header.length);
  }

  /** Starts a record. No record spans blocks. */
  void tag(int tag) {
    if (length >= FULL) {
      flush();
    }
    block[length++] = (byte) tag;
  }

  void unsigned(long number) {
    long rest = number;
    while ((rest & ~0x7fL) != 0) {
      block[length++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    block[length++] = (byte) rest;
  }

  void signed(long number) {
    unsigned((number << 1) ^ (number >> 63));
  }

  /** Makes room for a long record. */
  void reserve(int bytes) {
    if (length + bytes + SLACK > block.length) {
      block = Arrays.copyOf(block, length + bytes + SLACK);
    }
  }

  void text(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    reserve(bytes.length);
    unsigned(bytes.length);
    System.arraycopy(bytes, 0, block, length, bytes.length);
    length += bytes.length;
  }

  /** An empty block marks the end. */
  void finish() {
    if (length > BLOCK_HEADER_BYTES) {
      flush();
    }
    flush();
  }

  /** Ends the block. */
  void flush() {
    checksum.update(block, BLOCK_HEADER_BYTES, length - BLOCK_HEADER_BYTES);
    putInt(0, length - BLOCK_HEADER_BYTES);
    putInt(Integer.BYTES, (int) checksum.getValue());
    output.write(block, length);
    length = BLOCK_HEADER_BYTES;
  }

  private void putInt(int offset, int number) {
    for (int i = 0; i < Integer.BYTES; i++) {
      block[offset + i] = (byte) (number >>> (8 * i));
    }
  }
}
