package io.jspex.internal.runtime.code;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import jdk.internal.misc.Unsafe;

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

  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long USED = UNSAFE.objectFieldOffset(CodeSpace.class, "used");
  private static final long ADDRESS = UNSAFE.objectFieldOffset(MethodBody.class, "address");

  private final long start;

  @SuppressWarnings({"unused", "UnusedVariable"}) // Through its offset.
  private long used;

  public CodeSpace(AddressSpace space) {
    start = space.placeApart(BYTES);
  }

  public long addressOf(MethodBody method) {
    long address = method.address;
    return address != 0 ? address : place(method);
  }

  /** Without a monitor, on which a carrier could wait for one of its own virtual threads. */
  private long place(MethodBody method) {
    long bytes = (long) method.instructions * ReferenceSink.INSTRUCTION_BYTES;
    long before =
        UNSAFE.getAndAddLong(this, USED, (bytes + METHOD_ALIGNMENT - 1) & -METHOD_ALIGNMENT);
    UNSAFE.compareAndSetLong(
        method, ADDRESS, 0, (before + bytes <= BYTES ? start : OVERFLOW) + before);
    return method.address;
  }
}
