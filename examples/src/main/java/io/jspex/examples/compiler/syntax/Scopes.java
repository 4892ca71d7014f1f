package io.jspex.examples.compiler.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Nested tables of names, each with a number. An inner name hides an outer one. */
public final class Scopes {
  private final Deque<Map<String, Integer>> tables = new ArrayDeque<>();

  public Scopes() {
    enter();
  }

  public void enter() {
    tables.push(new HashMap<>());
  }

  public void leave() {
    tables.pop();
  }

  public void declare(String name, int number) {
    tables.element().put(name, number);
  }

  public int get(String name) {
    return lookUp(tableOf(name), name);
  }

  void set(String name, int number) {
    tableOf(name).put(name, number);
  }

  private Map<String, Integer> tableOf(String name) {
    for (Map<String, Integer> table : tables) {
      if (table.containsKey(name)) {
        return table;
      }
    }
    throw undeclared(name);
  }

  public static <T> T lookUp(Map<String, T> table, String name) {
    T found = table.get(name);
    if (found == null) {
      throw undeclared(name);
    }
    return found;
  }

  private static IllegalArgumentException undeclared(String name) {
    return new IllegalArgumentException(name + " is not declared");
  }
}
