package io.jspex.internal.hwmodel.trace;

/** Reads the output of Valgrind's Lackey with {@code --trace-mem=yes}. */
final class LackeyReader implements RecordReader {
  /** The first three are in the order of {@link Batch}'s kinds. */
  private static final String LETTERS = "lsim";

  private static final int MODIFY = LETTERS.indexOf('m');

  private final TextScanner text;

  LackeyReader(TraceInput input) {
    text = new TextScanner(input);
  }

  @Override
  public boolean fill(Batch batch) {
    while (!batch.isFull()) {
      if (!text.nextRecord()) {
        return false;
      }
      if (text.seesTwice('=') || text.seesTwice('-') || text.seesTwice('*')) {
        text.skipLine();
        continue;
      }
      int kind = text.oneOf(LETTERS, "I, L, S or M (valgrind --log-file keeps other output apart)");
      long address = text.hexadecimal("address");
      int size = text.checkedSize(address, text.sizeAfterComma());
      text.expectLineEnd();
      if (kind == MODIFY) {
        batch.add(Batch.READ, address, size);
      }
      batch.add(kind == MODIFY ? Batch.WRITE : kind, address, size);
    }
    return true;
  }
}
