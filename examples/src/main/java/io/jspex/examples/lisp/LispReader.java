package io.jspex.examples.lisp;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;
import java.util.Locale;
import java.util.regex.Pattern;

/** Turns a program's text into lists. */
final class LispReader {
  private static final String DELIMITERS = " ()'\";`,";
  private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?[0-9]+");
  private static final Pattern OTHER_NUMBER =
      Pattern.compile("[+-]?([0-9]*\\.[0-9].*|[0-9]+[/e][0-9]+)");

  private final TextInput input;
  private final Symbols symbols;
  private String line = "";
  private int position;

  private LispReader(TextInput input, Symbols symbols) {
    this.input = input;
    this.symbols = symbols;
  }

  /** The list of the top-level forms. Each of its pairs has the line on which the form starts. */
  static Value read(TextInput input, Symbols symbols) {
    LispReader reader = new LispReader(input, symbols);
    ListBuilder forms = new ListBuilder();
    while (reader.hasToken()) {
      int start = reader.lineNumber();
      forms.add(reader.form(0), start);
    }
    if (forms.list() == Symbol.NIL) {
      throw input.error("the file has only comments");
    }
    return forms.list();
  }

  private Value form(int depth) {
    if (depth > LispError.MAX_DEPTH) {
      throw input.error("lists are nested more than " + LispError.MAX_DEPTH + " deep");
    }
    if (!hasToken()) {
      throw input.error("the file ends where an expression should be");
    }
    if (skip("(")) {
      return list(depth + 1);
    }
    if (skip("'")) {
      return wrapNext(SpecialForm.QUOTE, depth + 1);
    }
    if (skip("#'")) {
      return wrapNext(SpecialForm.FUNCTION, depth + 1);
    }
    if (skip(")")) {
      throw input.error("this ')' closes nothing, or comes too early");
    }
    return skip("\"") ? string() : atom();
  }

  private Value wrapNext(SpecialForm form, int depth) {
    int start = lineNumber();
    return new Cons(symbols.intern(form.spelling), new Cons(form(depth), Symbol.NIL), start);
  }

  private Value list(int depth) {
    int start = lineNumber();
    ListBuilder items = new ListBuilder();
    while (hasToken()) {
      if (skip(")")) {
        return items.list();
      }
      if (items.list() != Symbol.NIL && wordEnd() == position + 1 && skip(".")) {
        items.endWith(form(depth));
        if (hasToken() && line.charAt(position) != ')') {
          throw input.error("only one expression may follow a dot");
        }
      } else {
        items.add(form(depth), start);
      }
    }
    throw input.errorAt(start, "this '(' is never closed");
  }

  private Value string() {
    int start = lineNumber();
    StringBuilder text = new StringBuilder();
    while (!skip("\"")) {
      skip("\\");
      if (position < line.length()) {
        text.append(line.charAt(position++));
      } else if (nextLine()) {
        text.append('\n');
      } else {
        throw input.errorAt(start, "this string is never closed");
      }
    }
    return new Value.Text(text.toString());
  }

  private Value atom() {
    String word = line.substring(position, Math.max(wordEnd(), position + 1));
    position += word.length();
    if (WHOLE_NUMBER.matcher(word).matches()) {
      return new Value.Int(input.number(word, "number", Long.MIN_VALUE, Long.MAX_VALUE));
    }
    if (OTHER_NUMBER.matcher(word).matches()) {
      throw input.error("numbers must be whole, not " + BadInputException.quote(word));
    }
    if (word.equals(".") || "#`,&".indexOf(word.charAt(0)) >= 0) {
      throw input.error("this Lisp has no syntax " + BadInputException.quote(word));
    }
    return symbols.intern(word.toLowerCase(Locale.ROOT));
  }

  private int wordEnd() {
    int end = position;
    while (end < line.length() && DELIMITERS.indexOf(line.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  /** Passes over spaces, comments and line ends. */
  private boolean hasToken() {
    while (true) {
      if (position == line.length() || line.charAt(position) == ';') {
        if (!nextLine()) {
          return false;
        }
      } else if (!skip(" ")) {
        return true;
      }
    }
  }

  private boolean nextLine() {
    boolean found = input.nextLine();
    line = input.exactLine();
    position = 0;
    return found;
  }

  private boolean skip(String text) {
    boolean found = line.startsWith(text, position);
    if (found) {
      position += text.length();
    }
    return found;
  }

  private int lineNumber() {
    return (int) input.lineNumber();
  }
}
