package io.jspex.internal.hwmodel.repair;

/** An access that the buffers remember. */
public abstract class Word {
  public long address;
  public int size;
  public int site;

  /** Its place among the attempt's ops. */
  public int op;

  final void set(long newAddress, int newSize, int newSite, int newOp) {
    address = newAddress;
    size = newSize;
    site = newSite;
    op = newOp;
  }

  final boolean is(long otherAddress, int otherSize) {
    return address == otherAddress && size == otherSize;
  }

  final boolean overlaps(long otherAddress, int otherSize) {
    return address < otherAddress + otherSize && otherAddress < address + size;
  }
}
