package io.jspex.examples;

import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Chronos's rule, for the int and long arrays that the tasks' classes use: an element that a task
 * writes belongs to one object.
 */
public final class Owners {
  private static final Map<Object, Use[]> USES = new IdentityHashMap<>();
  private static Object runningObject;

  private static final class Use {
    final Object firstObject = runningObject;
    boolean shared;
    boolean written;
  }

  private Owners() {}

  static void enter(Object object) {
    runningObject = object;
  }

  static void clear() {
    runningObject = null;
    USES.clear();
  }

  public static int load(int[] array, int index) {
    note(array, array.length, index, false);
    return array[index];
  }

  public static long load(long[] array, int index) {
    note(array, array.length, index, false);
    return array[index];
  }

  public static void store(int[] array, int index, int value) {
    note(array, array.length, index, true);
    array[index] = value;
  }

  public static void store(long[] array, int index, long value) {
    note(array, array.length, index, true);
    array[index] = value;
  }

  private static void note(Object array, int length, int index, boolean writes) {
    if (runningObject == null) {
      return;
    }
    Use[] uses = USES.computeIfAbsent(array, unused -> new Use[length]);
    if (uses[index] == null) {
      uses[index] = new Use();
    }
    Use use = uses[index];
    use.shared |= !use.firstObject.equals(runningObject);
    use.written |= writes;
    if (use.shared && use.written) {
      throw new AssertionError("element " + index + " is written, and used by two objects");
    }
  }
}
