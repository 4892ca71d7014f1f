package io.jspex.internal.runtime.heap;

import com.carrotsearch.hppc.ObjectArrayList;
import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeRegistry;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The synthetic layouts of objects. A {@code Class} object stands for its class's statics. */
public final class Layouts {
  public static final int ARRAY_HEADER_BYTES = 16;

  private final ClassValue<Layout> layouts;

  public Layouts(CodeRegistry registry) {
    layouts =
        new ClassValue<>() {
          @Override
          protected Layout computeValue(Class<?> type) {
            ClassRecord record = registry.recordOf(type);
            Class<?> superclass = type.getSuperclass();
            return new Layout(
                type,
                record == null ? reflectFields(type) : record.fields(),
                superclass == null ? null : get(superclass));
          }
        };
  }

  public Layout of(Class<?> type) {
    return layouts.get(type);
  }

  /** Resolves a field as the JVM does (JVMS 5.4.3.2). */
  public @Nullable FieldSlot find(Class<?> type, String name, String descriptor) {
    FieldSlot slot = of(type).declared(name, descriptor);
    for (Class<?> implemented : type.getInterfaces()) {
      slot = slot != null ? slot : find(implemented, name, descriptor);
    }
    Class<?> superclass = type.getSuperclass();
    return slot != null || superclass == null ? slot : find(superclass, name, descriptor);
  }

  public long sizeOf(Object object) {
    ValueType elements = ValueType.ofElements(object);
    if (elements != null) {
      return arraySize(elements, RawHeap.length(object));
    }
    return object instanceof Class<?> type
        ? of(type).staticSize()
        : of(object.getClass()).instanceSize();
  }

  public static long arraySize(ValueType elements, int length) {
    return (ARRAY_HEADER_BYTES + (long) length * elements.bytes + 7) & -8;
  }

  /** The field of an object that is not an array at a real offset. */
  public @Nullable FieldSlot fieldAt(Object base, long realOffset) {
    ObjectArrayList<FieldSlot> fields =
        base instanceof Class<?> type
            ? of(type).staticFields()
            : of(base.getClass()).instanceFields();
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).realOffset() == realOffset) {
        return fields.get(i);
      }
    }
    return null;
  }

  /** For classes that the rewriter never sees, such as those of lambdas. */
  private static List<ClassRecord.Field> reflectFields(Class<?> type) {
    List<ClassRecord.Field> fields = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      fields.add(
          new ClassRecord.Field(
              field.getName(),
              field.getType().descriptorString(),
              Modifier.isStatic(field.getModifiers()),
              Modifier.isVolatile(field.getModifiers())));
    }
    return fields;
  }
}
