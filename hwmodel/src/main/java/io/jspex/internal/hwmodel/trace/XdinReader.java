package io.jspex.internal.hwmodel.trace;

/** Reads extended din: a letter, an address and a size, both hexadecimal. */
final class XdinReader implements RecordReader {
  private final TextScanner text;

  XdinReader(TraceInput input) {
    text = new TextScanner(input);
  }

  @Override
  public boolean fill(Batch batch) {
    while (!batch.isFull()) {
      if (!text.nextRecord()) {
        return false;
      }
      int kind = text.oneOf("rwimcv", "an xdin letter: r, w, i, m, c or v");
      long address = text.hexadecimalField("address");
      long size = text.hexadecimalField("size");
      // In Dinero IV a copy-back or invalidation takes everything, or else just one line.
      int bytes = kind < Batch.COPY_BACK ? text.checkedSize(address, size) : size == 0 ? 0 : 1;
      text.skipLine();
      batch.add(kind, address, bytes);
    }
    return true;
  }
}
