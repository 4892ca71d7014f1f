package io.jspex.internal.hwmodel.traffic;

/**
 * Recognises the vector product from its accesses alone: two loads and a store of four bytes, over
 * and over, each a constant stride past its last, in three separate arrays.
 */
final class KernelShape {
  private static final int ARRAYS = 3;
  private static final int OUTPUT = 2;

  private final long[] starts = new long[ARRAYS];
  private int array;
  private long rounds;
  private long strideBytes;
  private boolean broken;

  void restart() {
    array = 0;
    rounds = 0;
    strideBytes = 0;
    broken = false;
  }

  void access(long address, int size, boolean write) {
    if (rounds == 0) {
      starts[array] = address;
    } else if (rounds == 1 && array == 0) {
      strideBytes = address - starts[0];
    }
    broken |=
        size != TrafficModel.ELEMENT_BYTES
            || write != (array == OUTPUT)
            || address != starts[array] + rounds * strideBytes;
    if (++array == ARRAYS) {
      array = 0;
      rounds++;
    }
  }

  boolean isProduct() {
    if (broken || array != 0 || strideBytes <= 0 || strideBytes % TrafficModel.ELEMENT_BYTES != 0) {
      return false;
    }
    for (int i = 0; i < ARRAYS; i++) {
      if (Math.abs(starts[i] - starts[(i + 1) % ARRAYS]) <= (rounds - 1) * strideBytes) {
        return false;
      }
    }
    return true;
  }

  long stride() {
    return strideBytes / TrafficModel.ELEMENT_BYTES;
  }

  /** The arrays' length, rounded up to whole strides. */
  long elements() {
    return rounds * stride();
  }

  long output() {
    return starts[OUTPUT];
  }
}
