package io.jspex.internal.hwmodel.observe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names for the numbers that references carry. Ids count up from 1 in the order of first use, and
 * {@link #NONE} names nothing.
 */
public final class Symbols {
  public static final int NONE = 0;

  /** Something that counts can be charged to. */
  public sealed interface Symbol {}

  /** A source line; {@code line} is 0 where the class file has none. */
  public record Line(String className, String method, String file, int line) implements Symbol {
    // By hand: the generated ones are slow to link, and a program has thousands of lines.
    @Override
    public int hashCode() {
      return (className.hashCode() * 31 + method.hashCode()) * 31 + line;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Line that
          && line == that.line
          && className.equals(that.className)
          && method.equals(that.method)
          && file.equals(that.file);
    }

    public String brief() {
      return file + ":" + line;
    }
  }

  /** A field, or an array by the field that holds it or by its type. */
  public record Field(String name) implements Symbol {}

  /** The objects of one type that one line allocates. */
  public record Allocation(String type, Line line) implements Symbol {}

  public record Region(String name) implements Symbol {}

  /** A branch, by a name that stays the same from one run to the next. */
  public record Branch(String name) implements Symbol {}

  private final List<Symbol> symbols = new ArrayList<>();
  private final Map<Symbol, Integer> ids = new HashMap<>();

  public int intern(Symbol symbol) {
    Integer id = ids.get(symbol);
    if (id == null) {
      symbols.add(symbol);
      id = symbols.size();
      ids.put(symbol, id);
    }
    return id;
  }

  public @Nullable Symbol get(int id) {
    return id == NONE ? null : symbols.get(id - 1);
  }

  /** The highest id so far. */
  public int count() {
    return symbols.size();
  }
}
