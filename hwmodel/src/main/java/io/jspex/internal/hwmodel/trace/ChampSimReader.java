package io.jspex.internal.hwmodel.trace;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads ChampSim's 64-byte instructions. They have no sizes, so each reference is one byte. */
final class ChampSimReader implements RecordReader {
  private static final int RECORD = 64;
  private static final int IS_BRANCH = 8;
  private static final int TAKEN = 9;
  private static final int REGISTERS_WRITTEN = 10;
  private static final int REGISTERS_READ = 12;
  private static final int STORES = 16;
  private static final int LOADS = 32;

  // Kinds of register, one bit each.
  private static final int STACK_POINTER = 1;
  private static final int INSTRUCTION_POINTER = 2;
  private static final int OTHER = 4;

  private final TraceInput input;
  private final byte[] bytes = new byte[RECORD << 10];
  private final ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  private long bufferOffset;
  private int position;
  private int limit;

  ChampSimReader(TraceInput input) {
    this.input = input;
  }

  /** The format has no header, but text never has a 0 or 1 in both of a record's flags. */
  static boolean recognises(byte[] head) {
    return head.length >= RECORD && hasFlags(head, 0);
  }

  /** Whether all of the bytes could be such records. */
  static boolean fills(byte[] head) {
    for (int start = 0; start + RECORD <= head.length; start += RECORD) {
      if (!hasFlags(head, start)) {
        return false;
      }
    }
    return head.length % RECORD == 0;
  }

  private static boolean hasFlags(byte[] records, int start) {
    return ((records[start + IS_BRANCH] | records[start + TAKEN]) & ~1) == 0;
  }

  @Override
  public boolean fill(Batch batch) {
    for (; !batch.isFull(); position += RECORD) {
      if (position == limit) {
        bufferOffset += limit;
        position = 0;
        limit = input.read(bytes, 0, bytes.length);
        if (limit == 0) {
          return false;
        }
      }
      readInstruction(batch);
    }
    return true;
  }

  private void readInstruction(Batch batch) {
    if (limit - position < RECORD) {
      throw input.damageAt(
          bufferOffset + position,
          "the last ChampSim record is cut short, at " + (limit - position) + " of 64 bytes");
    }
    long address = words.getLong(position);
    if (address == 0 || !hasFlags(bytes, position)) {
      throw input.damageAt(
          bufferOffset + position,
          (address == 0 ? "the instruction address is 0" : "a branch flag is neither 0 nor 1")
              + ", so this is not a 64-byte ChampSim record");
    }
    batch.add(Batch.FETCH, address, 1);
    addAccesses(batch, Batch.READ, LOADS, RECORD);
    addAccesses(batch, Batch.WRITE, STORES, LOADS);
    if (isConditional()) {
      boolean taken = bytes[position + TAKEN] != 0;
      batch.add(taken ? Batch.BRANCH_TAKEN : Batch.BRANCH_NOT_TAKEN, address, 0);
    }
  }

  private void addAccesses(Batch batch, int kind, int from, int to) {
    for (int slot = from; slot < to; slot += Long.BYTES) {
      long address = words.getLong(position + slot);
      if (address != 0) {
        batch.add(kind, address, 1);
      }
    }
  }

  /** As in ChampSim, the registers decide the kind of branch, and the flag does not. */
  private boolean isConditional() {
    return (registers(REGISTERS_WRITTEN, REGISTERS_READ) & ~OTHER) == INSTRUCTION_POINTER
        && registers(REGISTERS_READ, STORES) == (INSTRUCTION_POINTER | OTHER);
  }

  private int registers(int from, int to) {
    int kinds = 0;
    for (int slot = from; slot < to; slot++) {
      kinds |=
          switch (bytes[position + slot]) {
            case 0 -> 0;
            case 6 -> STACK_POINTER;
            case 26 -> INSTRUCTION_POINTER;
            default -> OTHER;
          };
    }
    return kinds;
  }
}
