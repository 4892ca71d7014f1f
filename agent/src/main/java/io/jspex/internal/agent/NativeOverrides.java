package io.jspex.internal.agent;

import io.jspex.internal.runtime.code.ClassRecord;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.Treatment;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the application's native methods that a virtual call can reach under another type's name.
 * Such a call site looks harmless, and a native method cannot be given a prologue.
 */
final class NativeOverrides {
  private static final Set<String> OBJECT_METHODS =
      Set.of("hashCode", "equals", "toString", "clone");

  private NativeOverrides() {}

  static void check(Class<?> type, CodeRegistry code) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      ClassRecord record = code.recordOf(owner);
      if (record == null || !record.isApplication()) {
        continue;
      }
      for (ClassRecord.Method method : record.virtualNatives()) {
        if (OBJECT_METHODS.contains(method.name()) || hasOrdinaryDeclaration(type, method, code)) {
          code.skipUnguarded(
              record.name(), method.name(), "a virtual call can reach this native method unseen");
        }
      }
    }
  }

  private static boolean hasOrdinaryDeclaration(
      @Nullable Class<?> type, ClassRecord.Method method, CodeRegistry code) {
    if (type == null) {
      return false;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (hasOrdinaryDeclaration(implemented, method, code)) {
        return true;
      }
    }
    Class<?> superclass = type.getSuperclass();
    ClassRecord record = code.recordOf(type);
    Treatment declared =
        record == null ? null : record.treatmentOf(method.name(), method.descriptor());
    return (declared != null && declared != Treatment.OPAQUE)
        || hasOrdinaryDeclaration(superclass, method, code);
  }
}
