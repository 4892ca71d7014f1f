package io.jspex.internal.hwmodel.settings;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts text that came from outside into messages. */
public final class Text {
  private static final int LONGEST_QUOTATION = 80;

  private Text() {}

  /** Spells out the characters that could break a line or command a terminal. */
  public static String printable(String text) {
    StringBuilder result = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            result.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
        default -> result.append(c);
      }
    }
    return result.toString();
  }

  /** Why a file operation failed; the message of many such exceptions is only the path. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException inTheWay) {
      return inTheWay.getFile() + " is not a folder";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason != null ? reason : failure.toString();
  }

  static String quoted(String text) {
    boolean fits = text.length() <= LONGEST_QUOTATION;
    return "'" + (fits ? text : text.substring(0, LONGEST_QUOTATION) + "...") + "'";
  }
}
