package io.jspex.internal.hwmodel.memory;

/**
 * Hands out synthetic addresses, and never the same one twice. Each core allocates from a chunk of
 * its own, as a thread does in HotSpot.
 */
public final class AddressSpace {
  private static final int OBJECT_ALIGNMENT = 8;
  private static final int CHUNK_BYTES = 4096;

  private final int lineSize;
  private final long[] chunkNext;
  private final long[] chunkEnd;
  private long next = CHUNK_BYTES;

  public AddressSpace(int cores, int lineSize) {
    this.lineSize = lineSize;
    chunkNext = new long[cores];
    chunkEnd = new long[cores];
  }

  /** For an object that no modelled core allocated. */
  public long place(long bytes) {
    long address = next;
    next = align(next + bytes, OBJECT_ALIGNMENT);
    return address;
  }

  /** Whole lines that nothing else shares. */
  public long placeApart(long bytes) {
    next = align(next, lineSize);
    return place(align(bytes, lineSize));
  }

  public long allocate(int core, long bytes) {
    if (bytes > CHUNK_BYTES / 4) {
      return placeApart(bytes);
    }
    if (chunkNext[core] + bytes > chunkEnd[core]) {
      chunkNext[core] = placeApart(CHUNK_BYTES);
      chunkEnd[core] = chunkNext[core] + CHUNK_BYTES;
    }
    long address = chunkNext[core];
    chunkNext[core] = align(address + bytes, OBJECT_ALIGNMENT);
    return address;
  }

  /** Where {@link #allocate} would put an object, after so many bytes of small ones. */
  public long peek(int core, long bytesBefore, long bytes) {
    boolean fits = chunkNext[core] + bytesBefore + bytes <= chunkEnd[core];
    return (fits && bytes <= CHUNK_BYTES / 4 ? chunkNext[core] : align(next, lineSize))
        + bytesBefore;
  }

  /** Starts a core's next object on a new line, so that two tasks' objects share none. */
  public void startLine(int core) {
    chunkNext[core] = align(chunkNext[core], lineSize);
  }

  private static long align(long value, int alignment) {
    return (value + alignment - 1) & -alignment;
  }
}
