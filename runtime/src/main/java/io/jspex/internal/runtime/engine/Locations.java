package io.jspex.internal.runtime.engine;

import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.heap.FieldSlot;

/** Names what an op accessed, for people. */
final class Locations {
  private static final int LONGEST_SEARCH = 4096;

  private Locations() {}

  /** A field by its class and name; an array by the field that the attempt loaded it from. */
  static String describe(Guest guest, OpLog ops, int op) {
    Object base = ops.subjects[op];
    if (!base.getClass().isArray()) {
      FieldSlot slot = guest.layouts.fieldAt(base, ops.realOffsets[op]);
      return slot == null ? base.getClass().getName() : slot.qualifiedName();
    }
    for (int earlier = op - 1; earlier >= Math.max(0, op - LONGEST_SEARCH); earlier--) {
      if (ops.isAccess(earlier) && ops.references[earlier] == base) {
        return describe(guest, ops, earlier) + "[]";
      }
    }
    return base.getClass().getTypeName();
  }
}
