package io.jspex.examples.refcount;

import org.jspecify.annotations.Nullable;

/** Boxes that nothing refers to, kept for reuse. */
final class FreeList {
  private @Nullable Box first;
  private int made;

  Box allocate(long number) {
    Box box = first;
    if (box == null) {
      made++;
      return new Box(number);
    }
    first = box.nextFree;
    box.references = 1;
    box.number = number;
    return box;
  }

  void release(Box box) {
    if (--box.references == 0) {
      box.nextFree = first;
      first = box;
    }
  }

  /** The boxes that were made here and have not come back. */
  int outstanding() {
    int free = 0;
    for (Box box = first; box != null && free <= made; box = box.nextFree) {
      free++;
    }
    return made - free;
  }
}
