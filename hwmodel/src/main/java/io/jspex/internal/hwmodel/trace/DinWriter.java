package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.memory.AccessKind;

/** Writes din, which keeps only each reference's kind and address. */
final class DinWriter implements TraceWriter {
  private static final int LONGEST_LINE = "0 0123456789abcdef\n".length();

  private final TraceOutput output;
  private final byte[] buffer = new byte[1 << 16];
  private int length;

  DinWriter(TraceOutput output) {
    this.output = output;
  }

  private void line(char label, long address) {
    if (length > buffer.length - LONGEST_LINE) {
      finish();
    }
    buffer[length++] = (byte) label;
    buffer[length++] = ' ';
    for (int shift = (63 - Long.numberOfLeadingZeros(address | 1)) & ~3; shift >= 0; shift -= 4) {
      int digit = (int) (address >>> shift) & 15;
      buffer[length++] = (byte) (digit < 10 ? '0' + digit : 'a' - 10 + digit);
    }
    buffer[length++] = '\n';
  }

  @Override
  public void finish() {
    output.write(buffer, length);
    length = 0;
  }

  @Override
  public void instructions(long address, int count, int site) {
    for (int i = 0; i < count; i++) {
      line('2', address + (long) i * INSTRUCTION_BYTES);
    }
  }

  @Override
  public void fetch(long address, int size) {
    line('2', address);
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    line(kind == AccessKind.READ ? '0' : kind == AccessKind.WRITE ? '1' : '3', address);
  }

  @Override
  public void copyBack(long address, int size) {
    line('4', address);
  }

  @Override
  public void invalidate(long address, int size) {
    line('5', address);
  }

  @Override
  public void switchTo(int core) {}

  @Override
  public void wake() {}

  @Override
  public void value(long bits) {}

  @Override
  public void branch(long address, int traits, boolean taken, int site, int label) {}

  @Override
  public void allocate(long bytes, int site, int origin) {}

  @Override
  public void region(int region) {}

  @Override
  public void task() {}
}
