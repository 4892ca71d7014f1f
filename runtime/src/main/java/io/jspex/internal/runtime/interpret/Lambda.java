package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.heap.FieldSlot;
import org.jspecify.annotations.Nullable;

/**
 * A lambda expression or a method reference that only passes its arguments on. Its class is hidden
 * from agents, so the running program reports which one it is.
 */
public final class Lambda extends Site {
  /** The interface's method. */
  final String name;

  final String descriptor;
  final Reference.Call body;

  /** The descriptors of the values that it captures, which the body takes first. */
  final String[] captured;

  volatile @Nullable Class<?> type;
  volatile FieldSlot @Nullable [] fields;

  /** For chunks, its only instance if it captures nothing. */
  public @Nullable Object instance;

  /** The lambda that was reported before this one. */
  @Nullable Lambda earlier;

  public Lambda(
      Position position, String name, String descriptor, Reference.Call body, String[] captured) {
    super(position);
    this.name = name;
    this.descriptor = descriptor;
    this.body = body;
    this.captured = captured;
  }

  public boolean captures() {
    return captured.length > 0;
  }
}
