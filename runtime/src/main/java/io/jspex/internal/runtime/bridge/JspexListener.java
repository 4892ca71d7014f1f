package io.jspex.internal.runtime.bridge;

import org.jspecify.annotations.Nullable;

/** Receives the hooks of the guest code that is running. It is itself host code. */
public interface JspexListener {
  int COUNT = 0;
  int FIELD = 1;
  int ELEMENT = 2;
  int LINK = 3;
  int BARRIER = 4;
  int INITIALISER = 5;
  int MONITOR = 6;
  int CAUGHT = 7;
  int NEW_ARRAY = 8;
  int CONSTRUCTING = 9;
  int CREATED = 10;
  int RETURNED = 11;

  /** Null except in a transaction on a machine that follows values. */
  default @Nullable JspexTagListener tags() {
    return null;
  }

  /** The arguments are those of the method of {@link JspexHooks} that {@code hook} names. */
  @Nullable Object hook(
      int hook, @Nullable Object object, int number, @Nullable Object value, int site);

  void intrinsic(
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      long i,
      long j,
      long k,
      long l,
      int site);
}
