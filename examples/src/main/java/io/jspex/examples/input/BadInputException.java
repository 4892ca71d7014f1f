package io.jspex.examples.input;

/** A wrong call or a bad file. Its message is all that the user sees. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_QUOTED = 40;

  public BadInputException(String message) {
    super(message);
  }

  /** Quotes the user's text for a message, cut short if it is long. */
  public static String quote(String text) {
    return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
  }
}
