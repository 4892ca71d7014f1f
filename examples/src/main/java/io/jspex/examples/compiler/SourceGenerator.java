package io.jspex.examples.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Writes a random program that uses the whole language. It always ends: loops count with variables
 * that nothing else assigns, and only helpers, which call nothing, are called.
 */
final class SourceGenerator {
  private static final int ARRAYS = 4;
  private static final int FUNCTIONS_PER_HELPER = 3;
  private static final int MAX_NESTING = 2;
  private static final List<String> ARITHMETIC =
      List.of("+", "+", "+", "-", "-", "*", "*", "/", "%", "&", "|", "^", "<<", ">>");
  private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");
  private static final List<String> NOUNS =
      List.of("count", "sum", "x", "offset", "limit", "key", "total_size", "n");

  private final Random random;
  private final StringBuilder source = new StringBuilder();
  private final List<String> readable = new ArrayList<>();
  private final List<String> assignable = new ArrayList<>();

  /** Expressions written for this line, which may be written again. */
  private final List<String> recent = new ArrayList<>();

  /** Each helper takes two arguments. */
  private final List<String> helpers = new ArrayList<>();

  private boolean mayCall;
  private int names;

  private SourceGenerator(long seed) {
    random = new Random(seed);
  }

  static String generate(int functions, long seed) {
    SourceGenerator generator = new SourceGenerator(seed);
    for (int i = 0; i < ARRAYS; i++) {
      generator.line(0, "int table" + i + "[" + (8 << i) + "];");
    }
    for (int i = 0; i < functions; i++) {
      generator.function("function" + i, i % FUNCTIONS_PER_HELPER == 0);
    }
    return generator.source.toString();
  }

  private void function(String name, boolean isHelper) {
    readable.clear();
    assignable.clear();
    mayCall = !isHelper;
    StringJoiner parameters = new StringJoiner(", ");
    for (int left = isHelper ? 2 : 1 + random.nextInt(4); left > 0; left--) {
      parameters.add("int " + declare());
    }
    line(0, "/* " + (isHelper ? "A helper." : "A step of the program.") + " */");
    line(0, "int " + name + "(" + parameters + ") {");
    for (int left = isHelper ? random.nextInt(3) : 3 + random.nextInt(6); left > 0; left--) {
      statement(isHelper ? MAX_NESTING : 0, false);
    }
    // Using every variable keeps most of the function alive.
    line(
        0,
        "  return " + String.join(" + ", assignable) + " ^ " + expression(1) + "; // The result.");
    line(0, "}");
    if (isHelper) {
      helpers.add(name);
    }
  }

  private void statement(int nesting, boolean inLoop) {
    int indent = nesting + 1;
    switch (random.nextInt(nesting < MAX_NESTING ? 13 : 8)) {
      case 0, 1 -> {
        String value = random.nextInt(3) == 0 ? constant() : expression(2);
        line(indent, "int " + declare() + " = " + value + ";");
      }
      case 2 -> line(indent, pick(assignable) + " = " + expression(3) + ";");
      case 3, 4 ->
          line(indent, pick(assignable) + " " + pick(ARITHMETIC) + "= " + expression(2) + ";");
      case 5, 6 -> line(indent, element(1) + " = " + expression(2) + ";");
      case 7 -> {
        String exit = inLoop ? pick(List.of("break", "continue")) : "return " + expression(1);
        line(indent, "if (" + condition(1) + ") " + exit + ";");
      }
      case 8, 9 -> {
        block("if (" + condition(2) + ") {", nesting, inLoop);
        if (random.nextBoolean()) {
          block("} else {", nesting, inLoop);
        }
        line(indent, "}");
      }
      default -> loop(nesting);
    }
  }

  private void loop(int nesting) {
    String counter = "i" + names++;
    String turns =
        random.nextBoolean()
            ? String.valueOf(2 + random.nextInt(6))
            : "(" + pick(readable) + " & 7)";
    readable.add(counter);
    int indent = nesting + 1;
    int kind = random.nextInt(4);
    if (kind < 2) {
      // The bound is read once, since the body may assign its variable.
      block("for (int %1$s = %2$s; %1$s > 0; %1$s--) {".formatted(counter, turns), nesting, true);
      line(indent, "}");
    } else {
      line(indent, "int " + counter + " = " + turns + ";");
      String test = "while (" + counter + " > 0)";
      block((kind == 2 ? test : "do") + " { " + counter + " -= 1;", nesting, true);
      line(indent, kind == 2 ? "}" : "} " + test + ";");
    }
    readable.remove(counter);
  }

  /** Writes the opening line and the statements, but not the closing brace. */
  private void block(String opening, int nesting, boolean inLoop) {
    int readableBefore = readable.size();
    int assignableBefore = assignable.size();
    line(nesting + 1, opening);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      statement(nesting + 1, inLoop);
    }
    readable.subList(readableBefore, readable.size()).clear();
    assignable.subList(assignableBefore, assignable.size()).clear();
  }

  private String expression(int depth) {
    if (depth == 0) {
      return random.nextInt(3) == 0 ? constant() : pick(readable);
    }
    String expression =
        switch (random.nextInt(14)) {
          case 0, 1 -> element(depth - 1);
          case 2 -> pick(List.of("-", "~", "!")) + "(" + expression(depth - 1) + ")";
          case 3 -> "(%s ? %s : %s)".formatted(condition(1), expression(depth - 1), expression(0));
          case 4, 5 ->
              mayCall
                  ? "%s(%s, %s)".formatted(pick(helpers), expression(depth - 1), expression(0))
                  : constant();
          case 6 -> recent.isEmpty() ? pick(readable) : pick(recent);
          case 7, 8, 9 -> "(" + operation(depth - 1) + ")";
          default -> operation(depth - 1);
        };
    recent.add("(" + expression + ")");
    return expression;
  }

  private String operation(int depth) {
    return expression(depth) + " " + pick(ARITHMETIC) + " " + expression(random.nextInt(depth + 1));
  }

  private String condition(int depth) {
    if (depth > 1 && random.nextBoolean()) {
      return condition(depth - 1)
          + pick(List.of(" && ", " || ", " && !"))
          + "("
          + condition(depth - 1)
          + ")";
    }
    return pick(readable) + " " + pick(COMPARISONS) + " " + expression(random.nextInt(2));
  }

  private String element(int depth) {
    return "table" + random.nextInt(ARRAYS) + "[" + expression(depth) + "]";
  }

  private String constant() {
    return switch (random.nextInt(4)) {
      case 0 -> String.valueOf(random.nextInt(3));
      case 1 -> String.valueOf(1 << random.nextInt(8));
      case 2 -> "0x" + Integer.toHexString(random.nextInt(1 << 16));
      default -> String.valueOf(random.nextInt(100));
    };
  }

  private String declare() {
    String name = pick(NOUNS) + names++;
    readable.add(name);
    assignable.add(name);
    return name;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void line(int indent, String text) {
    source.append("  ".repeat(indent)).append(text).append('\n');
    recent.clear();
  }
}
