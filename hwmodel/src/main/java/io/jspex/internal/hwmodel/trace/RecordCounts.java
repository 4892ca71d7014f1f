package io.jspex.internal.hwmodel.trace;

/**
 * Dinero IV's {@code -skipcount}, {@code -maxcount} and {@code -flushcount}, in references; 0
 * switches one off.
 */
public record RecordCounts(long skip, long most, long flushEvery) {
  public static final RecordCounts ALL = new RecordCounts(0, 0, 0);

  /** Whether every reference is passed on, and nothing else. */
  boolean takesAll() {
    return (skip | most | flushEvery) == 0;
  }
}
