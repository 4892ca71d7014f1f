package io.jspex.internal.hwmodel.settings;

/**
 * A wrong call or a bad input. The message is all that the user needs: callers print it after
 * {@code "jspex: "}, without a stack trace, and exit with {@link #EXIT_STATUS}.
 */
public final class UsageException extends RuntimeException {
  public static final int EXIT_STATUS = 2;

  private static final long serialVersionUID = 1;
  private static final int LONGEST = 4000;
  private static final int KEPT = 300;

  public UsageException(String message) {
    super(shortened(message));
  }

  public UsageException(String message, Throwable cause) {
    super(shortened(message), cause);
  }

  /** A message may quote input of any length. Its start has the place, and its end the remedy. */
  private static String shortened(String message) {
    String text = Text.printable(message);
    return text.length() <= LONGEST
        ? text
        : text.substring(0, KEPT) + " ... " + text.substring(text.length() - KEPT);
  }
}
