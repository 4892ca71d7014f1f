package io.jspex;

/**
 * Asks for data ahead of its use. It is a hint: it never throws, and does nothing without the
 * agent, or on a machine that does not take it.
 */
public final class Prefetch {
  private Prefetch() {}

  /** An object's fields, or all of an array's elements. */
  public static void of(Object object) {
    AgentLink.prefetch(object, 0, Integer.MAX_VALUE);
  }

  /** Those of an array's elements that lie from {@code from} up to, but not at, {@code to}. */
  public static void of(Object array, int from, int to) {
    AgentLink.prefetch(array, from, to);
  }
}
