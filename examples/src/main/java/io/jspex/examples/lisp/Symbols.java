package io.jspex.examples.lisp;

import java.util.HashMap;
import java.util.Map;

/** One program's symbols, by name. */
final class Symbols {
  private final Map<String, Symbol> byName = new HashMap<>();

  Symbols() {
    byName.put(Symbol.NIL.name, Symbol.NIL);
    byName.put(Symbol.T.name, Symbol.T);
    for (SpecialForm form : SpecialForm.values()) {
      byName.put(form.spelling, new Symbol(form.spelling, form));
    }
  }

  Symbol intern(String name) {
    return byName.computeIfAbsent(name, unknown -> new Symbol(unknown, null));
  }
}
