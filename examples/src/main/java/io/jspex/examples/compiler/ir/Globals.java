package io.jspex.examples.compiler.ir;

import io.jspex.examples.compiler.syntax.Scopes;
import io.jspex.examples.compiler.syntax.Unit;
import java.util.HashMap;
import java.util.Map;

/** Where a unit's arrays lie in memory, and its functions' numbers. */
public final class Globals {
  /** An array's place. */
  record Extent(int base, int length) {}

  private final Map<String, Extent> arrays = new HashMap<>();
  private final Map<String, Integer> functions = new HashMap<>();
  private int words;

  public Globals(Unit unit) {
    for (Map.Entry<String, Integer> array : unit.arrays().entrySet()) {
      arrays.put(array.getKey(), new Extent(words, array.getValue()));
      words += array.getValue();
    }
    unit.functions().forEach(function -> functions.put(function.name(), functions.size()));
  }

  public int words() {
    return words;
  }

  Extent array(String name) {
    return Scopes.lookUp(arrays, name);
  }

  int function(String name) {
    return Scopes.lookUp(functions, name);
  }
}
