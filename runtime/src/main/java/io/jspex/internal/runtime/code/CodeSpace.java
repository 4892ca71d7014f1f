package io.jspex.internal.runtime.code;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.hwmodel.observe.ReferenceSink;

/**
 * Lays methods out in the order in which they first run, each one whole. They lie apart from all
 * data, so that a guest thread can place one before the model has placed the objects that preceded
 * it.
 */
public final class CodeSpace {
  private static final int BYTES = 1 << 28;
  private static final int METHOD_ALIGNMENT = 16;

  /** Above all data, for a program that has run more code than fits below it. */
  private static final long OVERFLOW = 1L << 45;

  private long next;
  private long end;

  public CodeSpace(AddressSpace space) {
    next = space.placeApart(BYTES);
    end = next + BYTES;
  }

  public long addressOf(MethodBody method) {
    long address = method.address;
    return address != 0 ? address : place(method);
  }

  private synchronized long place(MethodBody method) {
    if (method.address == 0) {
      long bytes = (long) method.instructions * ReferenceSink.INSTRUCTION_BYTES;
      if (next + bytes > end) {
        next = OVERFLOW;
        end = Long.MAX_VALUE;
      }
      method.address = next;
      next += (bytes + METHOD_ALIGNMENT - 1) & -METHOD_ALIGNMENT;
    }
    return method.address;
  }
}
