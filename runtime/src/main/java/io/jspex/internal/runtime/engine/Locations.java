package io.jspex.internal.runtime.engine;

import com.carrotsearch.hppc.ObjectObjectIdentityHashMap;
import io.jspex.internal.runtime.heap.FieldSlot;
import io.jspex.internal.runtime.heap.Layouts;

/** Names what an op accessed, for people. Names are kept, since every conflict needs one. */
public final class Locations {
  private static final int LONGEST_SEARCH = 4096;

  private final Layouts layouts;

  /** By field, by class, or by the name of what holds the array. */
  private final ObjectObjectIdentityHashMap<Object, String> names =
      new ObjectObjectIdentityHashMap<>();

  public Locations(Layouts layouts) {
    this.layouts = layouts;
  }

  /** A field by its class and name; an array by the field that the attempt loaded it from. */
  String describe(OpLog ops, int op) {
    Object base = ops.subject(op);
    int oldest = base.getClass().isArray() ? Math.max(0, op - LONGEST_SEARCH) : op;
    for (int earlier = op - 1; earlier >= oldest; earlier--) {
      if (ops.isAccess(earlier) && ops.reference(earlier) == base) {
        return nameOf(describe(ops, earlier));
      }
    }
    return describe(base, ops.realOffset(op));
  }

  /** A field by its class and name; an array by its type. */
  public String describe(Object base, long realOffset) {
    FieldSlot slot = base.getClass().isArray() ? null : layouts.fieldAt(base, realOffset);
    return nameOf(slot == null ? base.getClass() : slot);
  }

  private String nameOf(Object key) {
    String name = names.get(key);
    if (name == null) {
      if (key instanceof FieldSlot slot) {
        name = slot.qualifiedName();
      } else {
        name = key instanceof Class<?> type ? type.getTypeName() : key + "[]";
      }
      names.put(key, name);
    }
    return name;
  }
}
