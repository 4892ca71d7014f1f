package io.jspex.internal.runtime.observe;

/**
 * The {@code new}s of one thread whose constructors have not returned. An object is first seen when
 * its constructor touches it, and this tells where it came from.
 */
final class PendingObjects {
  private static final int CAPACITY = 32;

  // A ring, so that constructors that threw are forgotten in time.
  private final int[] probes = new int[CAPACITY];
  private final int[] lines = new int[CAPACITY];
  private int top;
  private int size;

  void push(int probe, int line) {
    top = (top + 1) % CAPACITY;
    probes[top] = probe;
    lines[top] = line;
    size = Math.min(size + 1, CAPACITY);
  }

  void pop() {
    if (size > 0) {
      size--;
      top = (top + CAPACITY - 1) % CAPACITY;
    }
  }

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  int probe() {
    return probes[top];
  }

  int line() {
    return lines[top];
  }
}
