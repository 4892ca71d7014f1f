package io.jspex.internal.hwmodel.value;

import io.jspex.internal.hwmodel.memory.AccessKind;

/** One load or store, with all that is known of it. Its source uses it again for the next. */
public final class Operand {
  // Kinds. Not an enum: a switch on one calls Enum.ordinal, which has hooks.
  public static final int STATIC_FIELD = 0;
  public static final int FIELD = 1;
  public static final int ELEMENT = 2;

  /** An access inside an intrinsic, whose value is not reported. */
  public static final int INTRINSIC = 3;

  /** An intrinsic's store of part of the latest bulk copy. */
  public static final int COPIED = 4;

  public static final long NO_INSTRUCTION = 0;
  public static final long NO_REGISTER = 0;

  public int kind;

  /** The address of its bytecode, or for an intrinsic that of the call. */
  public long instruction;

  /** Names what produced the value, so it is equal for accesses that use one register. */
  public long register;

  /** Its place among its core's instructions. */
  public long position;

  public AccessKind access = AccessKind.READ;
  public long address;
  public int size;
  public int site;
  public int field;
  public int origin;

  /** Whether {@link #bits} holds the value. If so, the access lies within one aligned 8 bytes. */
  public boolean hasValue;

  public long bits;
  public boolean isReference;

  public boolean writes() {
    return access == AccessKind.WRITE;
  }

  /** The number of the aligned 8 bytes in which it starts. */
  public long doubleWord() {
    return address >>> 3;
  }

  /** The bits of that double word which it covers. */
  public long mask() {
    return maskOf(address, size);
  }

  /** The value, in its place in that double word. */
  public long placedBits() {
    return bits << shiftOf(address);
  }

  static long maskOf(long address, int size) {
    return (size >= Long.BYTES ? -1 : (1L << (size * Byte.SIZE)) - 1) << shiftOf(address);
  }

  static int shiftOf(long address) {
    return ((int) address & 7) * Byte.SIZE;
  }
}
