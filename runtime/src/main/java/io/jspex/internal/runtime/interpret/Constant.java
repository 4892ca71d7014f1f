package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.code.Site;
import org.jspecify.annotations.Nullable;

/**
 * An {@code ldc} of an object. The running program reports its value, since resolving it here could
 * intern a string or load a class.
 */
public final class Constant extends Site {
  volatile @Nullable Object value;

  public Constant(Position position) {
    super(position);
  }
}
