package io.jspex.internal.hwmodel.trace;

/** Reads din: a label and an address. Every reference is an aligned word of four bytes. */
final class DinReader implements RecordReader {
  private static final int WORD = 4;
  private static final int MOST_DIGITS = 16;

  private final TextScanner text;

  DinReader(TraceInput input) {
    text = new TextScanner(input);
  }

  @Override
  public boolean fill(Batch batch) {
    while (!batch.isFull()) {
      if (readPlainLines(batch)) {
        continue;
      }
      if (!text.nextRecord()) {
        return false;
      }
      int kind = text.oneOf("012345", "a din label from 0 to 5");
      long address = text.hexadecimalField("address");
      text.skipLine();
      batch.add(kind, address & -WORD, WORD);
    }
    return true;
  }

  /** The fast path, for lines such as {@code "2 40bc74\n"}. Returns whether there were any. */
  private boolean readPlainLines(Batch batch) {
    byte[] bytes = text.buffer;
    int position = text.position;
    int limit = text.limit;
    int length = batch.length;
    while (position < limit && length < Batch.CAPACITY) {
      int kind = bytes[position] - '0';
      if (kind < 0 || kind > Batch.INVALIDATE || bytes[position + 1] != ' ') {
        break;
      }
      int start = position + 2;
      int end = start;
      long address = 0;
      for (int digit; (digit = TextScanner.digit(bytes[end])) >= 0; end++) {
        address = address << 4 | digit;
      }
      if (bytes[end] != '\n' || end == start || end - start > MOST_DIGITS) {
        break;
      }
      batch.addresses[length] = address & -WORD;
      batch.shapes[length++] = Batch.shapeOf(kind, WORD);
      position = end + 1;
    }
    int lines = length - batch.length;
    text.position = position;
    text.line += lines;
    batch.length = length;
    return lines > 0;
  }
}
