package io.jspex.examples.command;

/** An example's check of its own answer failed. */
public final class WrongAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WrongAnswerException(String message) {
    super(message);
  }

  /** Fails unless the two are equal. {@code what} is formatted with {@code id} only then. */
  public static void requireEqual(long actual, long expected, String what, long id) {
    if (actual != expected) {
      throw new WrongAnswerException(what.formatted(id) + " is " + actual + ", not " + expected);
    }
  }

  public static void requireEqual(long actual, long expected, String what) {
    if (actual != expected) {
      throw new WrongAnswerException(what + " is " + actual + ", not " + expected);
    }
  }
}
