package io.jspex.internal.hwmodel.settings;

/**
 * A wrong call or a bad input. The message is all that the user needs: callers print it after
 * {@code "jspex: "}, without a stack trace, and exit with {@link #EXIT_STATUS}.
 */
public final class UsageException extends RuntimeException {
  public static final int EXIT_STATUS = 2;

  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(Text.printable(message));
  }

  public UsageException(String message, Throwable cause) {
    super(Text.printable(message), cause);
  }
}
