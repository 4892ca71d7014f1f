package io.jspex.internal.hwmodel.trace;

/** The constants of jspex's own trace format, which {@code docs/traces.md} describes. */
final class NativeFormat {
  /** The first byte is not text, and the last shows whether line ends were converted. */
  static final String MAGIC = "\u0089jspex\r\n";

  static final int VERSION = 3;

  /**
   * It has no records from {@link #LOCALS_METHOD} on. A trace that needs none is still written in
   * it.
   */
  static final int VERSION_WITHOUT_OPERANDS = 2;

  /**
   * It has no settings, methods, wrong paths, steps of intrinsics, references, prefetches or marks.
   */
  static final int FIRST_VERSION = 1;

  /** A block's length and checksum. */
  static final int BLOCK_HEADER_BYTES = 8;

  static final int LARGEST_BLOCK = 1 << 24;

  static final int SWITCH = 1;
  static final int WAKE = 2;
  static final int INSTRUCTIONS = 3;
  static final int FETCH = 4;
  static final int VALUE = 5;
  static final int BRANCH_NOT_TAKEN = 6;
  static final int BRANCH_TAKEN = 7;
  static final int ALLOCATE = 8;
  static final int REGION = 9;
  static final int TASK = 10;
  static final int COPY_BACK = 11;
  static final int INVALIDATE = 12;
  static final int METHOD = 13;
  static final int WRONG_PATH = 14;
  static final int INTRINSIC_STEP = 15;

  static final int LINE_SYMBOL = 16;
  static final int FIELD_SYMBOL = 17;
  static final int ALLOCATION_SYMBOL = 18;
  static final int REGION_SYMBOL = 19;
  static final int BRANCH_SYMBOL = 20;

  /** These fill the first block, and occur nowhere else. */
  static final int SETTING = 21;

  static final int REFERENCE = 22;
  static final int PREFETCH = 23;
  static final int MARK_REMOTE = 24;
  static final int LOCALS_METHOD = 25;
  static final int LOCAL = 26;
  static final int ZEROED = 27;
  static final int COPIED = 28;
  static final int SWITCH_THREAD = 29;

  /** Plus the operand's kind, and {@link #HAS_REGISTER}. */
  static final int OPERAND = 32;

  static final int HAS_REGISTER = 8;

  /** The settings of the first block that give a trace's {@link ValueDetail}. */
  static final String HAS_LOCALS = "values.locals";

  static final String HAS_REGISTERS = "values.registers";

  /** Marks an access; the rest of its tag holds the fields below. */
  static final int ACCESS = 0x80;

  static final int KIND_MASK = 3;
  static final int READ = 0;
  static final int WRITE = 1;
  static final int MISC = 2;
  static final int SIZE_SHIFT = 2;

  /** In place of the size's logarithm. */
  static final int SIZE_FOLLOWS = 7;

  static final int NEW_SITE = 0x20;
  static final int NEW_DATA = 0x40;

  private NativeFormat() {}
}
