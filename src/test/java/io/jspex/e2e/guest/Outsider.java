package io.jspex.e2e.guest;

import io.jspex.e2e.observed.Frames;

/** Overrides a method of another package through a class that made it public. */
public final class Outsider extends Frames.Widened {
  @Override
  public int index() {
    return 3;
  }
}
