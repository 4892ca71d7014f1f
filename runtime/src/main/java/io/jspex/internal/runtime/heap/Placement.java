package io.jspex.internal.runtime.heap;

import java.lang.ref.WeakReference;

/** Where one object lies, for as long as it lives. */
public final class Placement extends WeakReference<Object> {
  public long address;

  /** In observe mode, the symbol of its allocation, if that was seen. */
  public int origin;

  /** In observe mode, the symbol that an array's elements are counted under. */
  public int name;

  final int hash;

  Placement(Object object, int hash) {
    super(object);
    this.hash = hash;
  }
}
