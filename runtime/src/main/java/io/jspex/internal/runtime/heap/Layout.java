package io.jspex.internal.runtime.heap;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.runtime.code.ClassRecord;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A class's synthetic layout, which is HotSpot's default since Java 15 and does not vary with the
 * host's flags: a 12-byte header, the superclass's fields, then primitives from widest to narrowest
 * and references last, each in the first aligned gap that fits.
 */
public final class Layout {
  private static final int HEADER_BYTES = 12;

  private final List<FieldSlot> declared = new ArrayList<>();
  private final ObjectArrayList<FieldSlot> instanceFields = new ObjectArrayList<>();
  private final ObjectArrayList<FieldSlot> staticFields = new ObjectArrayList<>();
  private final BitSet instanceBytes = new BitSet();
  private final int instanceSize;
  private final int staticSize;

  Layout(Class<?> type, List<ClassRecord.Field> fields, @Nullable Layout superclass) {
    instanceBytes.set(0, HEADER_BYTES);
    if (superclass != null) {
      instanceBytes.or(superclass.instanceBytes);
      instanceFields.addAll(superclass.instanceFields);
    }
    Set<String> names = new HashSet<>();
    Set<String> ambiguous = new HashSet<>();
    for (ClassRecord.Field field : fields) {
      if (!names.add(field.name())) {
        ambiguous.add(field.name());
      }
    }
    BitSet staticBytes = new BitSet();
    for (ValueType width :
        List.of(
            ValueType.LONG, ValueType.INT, ValueType.SHORT, ValueType.BYTE, ValueType.REFERENCE)) {
      for (ClassRecord.Field field : fields) {
        if (ValueType.ofDescriptor(field.descriptor()) == width) {
          // Real offsets are found by name alone, which an obfuscator may have used twice.
          long realOffset =
              ambiguous.contains(field.name())
                  ? FieldSlot.NO_OFFSET
                  : RawHeap.offsetOf(type, field.name());
          boolean isStatic = field.isStatic();
          int offset = claim(isStatic ? staticBytes : instanceBytes, width.bytes);
          FieldSlot slot =
              new FieldSlot(
                  type,
                  field.name(),
                  field.descriptor(),
                  width,
                  isStatic,
                  field.isVolatile(),
                  realOffset,
                  offset);
          declared.add(slot);
          (isStatic ? staticFields : instanceFields).add(slot);
        }
      }
    }
    instanceSize = (instanceBytes.length() + 7) & -8;
    staticSize = (staticBytes.length() + 7) & -8;
  }

  private static int claim(BitSet used, int bytes) {
    int offset = 0;
    while (!used.get(offset, offset + bytes).isEmpty()) {
      offset = (used.nextClearBit(offset + bytes) + bytes - 1) & -bytes;
    }
    used.set(offset, offset + bytes);
    return offset;
  }

  public @Nullable FieldSlot declared(String name, String descriptor) {
    for (FieldSlot slot : declared) {
      if (slot.name().equals(name) && slot.descriptor().equals(descriptor)) {
        return slot;
      }
    }
    return null;
  }

  /** Inherited ones included. */
  public ObjectArrayList<FieldSlot> instanceFields() {
    return instanceFields;
  }

  ObjectArrayList<FieldSlot> staticFields() {
    return staticFields;
  }

  public int instanceSize() {
    return instanceSize;
  }

  int staticSize() {
    return staticSize;
  }
}
