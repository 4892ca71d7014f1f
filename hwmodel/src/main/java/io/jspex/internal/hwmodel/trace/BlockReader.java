package io.jspex.internal.hwmodel.trace;

import static io.jspex.internal.hwmodel.trace.NativeFormat.BLOCK_HEADER_BYTES;

import io.jspex.internal.hwmodel.settings.UsageException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** Unpacks what {@link BlockWriter} wrote. A block is checked before any of it is used. */
final class BlockReader {
  final int version;

  private final TraceInput input;
  private final CRC32 checksum = new CRC32();
  private final ByteBuffer header =
      ByteBuffer.allocate(BLOCK_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private byte[] block = new byte[0];
  private long blockOffset;
  private int position;
  private int limit;

  BlockReader(TraceInput input) {
    this.input = input;
    if (!recognises(input.head)) {
      throw input.damageAt(0, "this is not the start of a jspex trace");
    }
    byte[] start = new byte[NativeFormat.MAGIC.length() + 1];
    readWhole(start, start.length, 0);
    version = start[start.length - 1] & 0xff;
    if (version < NativeFormat.FIRST_VERSION || version > NativeFormat.VERSION) {
      throw input.damageAt(
          start.length - 1,
          "the trace is in format "
              + version
              + ", and this jspex reads formats up to "
              + NativeFormat.VERSION
              + (version > NativeFormat.VERSION ? "; it needs a newer jspex" : ""));
    }
    blockOffset = start.length;
  }

  static boolean recognises(byte[] head) {
    int length = Math.min(head.length, NativeFormat.MAGIC.length());
    return new String(head, 0, length, StandardCharsets.ISO_8859_1).equals(NativeFormat.MAGIC);
  }

  /** Returns false at the end marker. */
  boolean nextBlock() {
    long start = blockOffset + limit;
    readWhole(header.array(), BLOCK_HEADER_BYTES, start);
    blockOffset = start + BLOCK_HEADER_BYTES;
    position = 0;
    limit = header.getInt(0);
    if (limit < 0 || limit > NativeFormat.LARGEST_BLOCK) {
      throw input.damageAt(start, "the block's length is damaged");
    }
    if (limit > block.length) {
      block = new byte[limit];
    }
    readWhole(block, limit, blockOffset);
    checksum.update(block, 0, limit);
    if ((int) checksum.getValue() != header.getInt(Integer.BYTES)) {
      throw input.damageAt(start, "the block is damaged: its checksum does not match");
    }
    if (limit == 0 && input.read(header.array(), 0, 1) != 0) {
      throw input.damageAt(blockOffset, "there is data after the end of the trace");
    }
    return limit != 0;
  }

  private void readWhole(byte[] into, int length, long offset) {
    int got = input.read(into, 0, length);
    if (got < length) {
      throw input.damageAt(offset + got, "the trace is cut short: it has no end marker");
    }
  }

  boolean hasRecord() {
    return position < limit;
  }

  int tag() {
    return block[position++] & 0xff;
  }

  long unsigned() {
    long number = 0;
    for (int shift = 0; shift < Long.SIZE && position < limit; shift += 7) {
      byte next = block[position++];
      number |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return number;
      }
    }
    throw damage("a number does not end");
  }

  long signed() {
    long folded = unsigned();
    return (folded >>> 1) ^ -(folded & 1);
  }

  int upTo(int most, String what) {
    long number = unsigned();
    if (number < 0 || number > most) {
      throw damage("the " + what + " " + Long.toUnsignedString(number) + " is impossible");
    }
    return (int) number;
  }

  String text() {
    int length = upTo(NativeFormat.LARGEST_BLOCK, "length");
    if (length > limit - position) {
      throw damage("a name runs past its block");
    }
    position += length;
    return new String(block, position - length, length, StandardCharsets.UTF_8);
  }

  UsageException damage(String cause) {
    return input.damageAt(blockOffset + position, cause);
  }
}
