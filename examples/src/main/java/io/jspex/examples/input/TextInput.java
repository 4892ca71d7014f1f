package io.jspex.examples.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;

/**
 * A text file, read a line at a time and then a token at a time. Readers see neither compression,
 * encodings, line ends nor kinds of space, and reading a number allocates nothing.
 */
public final class TextInput {
  /** Long enough for a METIS node with two million neighbours. */
  public static final int MAX_LINE_CHARS = 1 << 24;

  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final char ZERO_WIDTH_SPACE = 0x200b;
  private static final char DOS_END_OF_FILE = 0x1a;

  private final String name;
  private final Reader reader;
  private final char[] chunk = new char[1 << 13];
  private int chunkPosition;
  private int chunkEnd;
  private boolean afterCarriageReturn;

  private char[] line = new char[256];
  private int length;
  private int position;
  private long lineNumber;
  private boolean repeatLine;

  private TextInput(String name, Reader reader) {
    this.name = name;
    this.reader = reader;
  }

  /** Opens a file and gives it to {@code parser}, whose first line is the first that has text. */
  public static <T> T read(Path file, Function<TextInput, T> parser) {
    String name = file.toString();
    try (InputStream bytes = InputFiles.open(file)) {
      TextInput input = new TextInput(name, Decoding.reader(bytes));
      if (!input.nextLineWithText()) {
        throw new BadInputException(name + ": the file is empty");
      }
      input.repeatLine = true;
      return parser.apply(input);
    } catch (IOException e) {
      throw new BadInputException(name + ":1: " + InputFiles.describe(e));
    }
  }

  /** Text that comes from no file; errors call it {@code name}. */
  public static TextInput of(String name, String text) {
    return new TextInput(name, new StringReader(text));
  }

  /** The file's extension in lower case, not counting {@code .gz}; empty if it has none. */
  public String extension() {
    String plain = String.valueOf(Path.of(name).getFileName()).toLowerCase(Locale.ROOT);
    if (plain.endsWith(".gz")) {
      plain = plain.substring(0, plain.length() - ".gz".length());
    }
    int dot = plain.lastIndexOf('.');
    return dot < 0 ? "" : plain.substring(dot + 1);
  }

  /** The current line, trimmed and in lower case. Before any is read, the first that has text. */
  public String lineText() {
    return exactLine().strip().toLowerCase(Locale.ROOT);
  }

  /** The current line, with its case and spaces. */
  public String exactLine() {
    return new String(line, 0, length);
  }

  public long lineNumber() {
    return lineNumber;
  }

  /** Moves to the next line that is not blank, and returns whether there is one. */
  public boolean nextLineWithText() {
    while (nextLine()) {
      if (hasToken()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next line, blank or not, and returns whether there is one. */
  public boolean nextLine() {
    position = 0;
    if (repeatLine) {
      repeatLine = false;
      return true;
    }
    length = 0;
    while (chunkPosition < chunkEnd || refill()) {
      char c = chunk[chunkPosition++];
      boolean endsCrLf = afterCarriageReturn && c == '\n';
      afterCarriageReturn = c == '\r';
      if (c > ' ' && c < 0x7f) {
        append(c);
      } else if (c != '\n' && c != '\r') {
        appendSpecial(c);
      } else if (!endsCrLf) {
        lineNumber++;
        return true;
      }
    }
    if (length > 0) {
      lineNumber++;
    }
    return length > 0;
  }

  private boolean refill() {
    try {
      chunkPosition = 0;
      chunkEnd = reader.read(chunk);
      return chunkEnd > 0;
    } catch (IOException e) {
      throw errorAt(lineNumber + 1, InputFiles.describe(e));
    }
  }

  private void appendSpecial(char c) {
    if (c == ' ' || Character.isSpaceChar(c) || c == '\t' || c == '\f') {
      append(' ');
    } else if (c < ' ' && c != DOS_END_OF_FILE) {
      throw errorAt(
          lineNumber + 1, "binary data, not text (of compressed files, only gzip is read)");
    } else if (c != BYTE_ORDER_MARK && c != ZERO_WIDTH_SPACE && c != DOS_END_OF_FILE) {
      append(c);
    }
  }

  private void append(char c) {
    if (length == line.length) {
      if (length == MAX_LINE_CHARS) {
        throw errorAt(lineNumber + 1, "the line is longer than " + MAX_LINE_CHARS + " characters");
      }
      line = Arrays.copyOf(line, 2 * length);
    }
    line[length++] = c;
  }

  /** Whether more than spaces is left on this line. */
  public boolean hasToken() {
    while (position < length && line[position] == ' ') {
      position++;
    }
    return position < length;
  }

  /** The next character after any spaces, in lower case and not consumed; a space at the end. */
  public char peek() {
    return hasToken() ? Character.toLowerCase(line[position]) : ' ';
  }

  /** Consumes {@code text}, given in lower case, if it comes next in any case. */
  public boolean skip(String text) {
    if (!hasToken() || length - position < text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (Character.toLowerCase(line[position + i]) != text.charAt(i)) {
        return false;
      }
    }
    position += text.length();
    return true;
  }

  /** Consumes spaces and any of the given characters. */
  public void skipAny(String separators) {
    while (hasToken() && separators.indexOf(line[position]) >= 0) {
      position++;
    }
  }

  /** Consumes the text up to a space or one of {@code delimiters}; it may be empty. */
  public String word(String delimiters) {
    int start = hasToken() ? position : length;
    while (position < length && line[position] != ' ' && delimiters.indexOf(line[position]) < 0) {
      position++;
    }
    return new String(line, start, position - start);
  }

  /** Consumes a whole number from {@code min} to {@code max}; {@code what} names it in errors. */
  public long number(String what, long min, long max) {
    if (!hasToken()) {
      throw error("the line ends before the " + what + "; is the file truncated?");
    }
    int start = position;
    long value = 0;
    while (position < length && line[position] >= '0' && line[position] <= '9') {
      value = 10 * value + (line[position++] - '0');
    }
    boolean plain = position - start <= 18 && (position == length || line[position] == ' ');
    if (plain && value >= min && value <= max) {
      return value;
    }
    // Signs, numbers that might have overflowed, and every fault take the slow way.
    position = start;
    return number(word(""), what, min, max);
  }

  /** Parses a token that came from the current line. */
  public long number(String token, String what, long min, long max) {
    int sign = token.startsWith("-") || token.startsWith("+") ? 1 : 0;
    if (token.length() == sign || !token.chars().skip(sign).allMatch(c -> c >= '0' && c <= '9')) {
      throw error("the " + what + " must be a whole number, not " + BadInputException.quote(token));
    }
    long value;
    try {
      value = Long.parseLong(token);
    } catch (NumberFormatException overflow) {
      throw outOfRange(token, what, min, max);
    }
    if (value < min || value > max) {
      throw outOfRange(token, what, min, max);
    }
    return value;
  }

  private BadInputException outOfRange(String token, String what, long min, long max) {
    String fault = token.startsWith("-") && min >= 0 ? "negative" : "out of range";
    return error(
        "the "
            + what
            + " "
            + BadInputException.quote(token)
            + " is "
            + fault
            + " (allowed: "
            + min
            + " to "
            + max
            + ")");
  }

  /** Refuses anything more on this line. */
  public void endLine() {
    if (hasToken()) {
      throw error("expected the end of the line, found " + rest());
    }
  }

  /** What is left of this line, for a message. */
  public String rest() {
    return hasToken()
        ? BadInputException.quote(new String(line, position, length - position))
        : "the end of the line";
  }

  /** A fault on the current line, which after the file's end is its last. */
  public BadInputException error(String cause) {
    return errorAt(lineNumber, cause);
  }

  public BadInputException errorAt(long faultyLine, String cause) {
    return new BadInputException(name + ":" + faultyLine + ": " + cause);
  }
}
