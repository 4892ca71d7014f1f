package io.jspex.examples.refcount;

import org.jspecify.annotations.Nullable;

/** A value of the interpreted language, which lives while anything refers to it. */
final class Box {
  int references = 1;
  long number;
  @Nullable Box nextFree;

  Box(long number) {
    this.number = number;
  }
}
