package io.jspex.internal.cli.claims;

import io.jspex.internal.cli.sweep.plan.Axis;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Reads a quantity.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = factor {("*" | "/") factor}
 * factor  = NUMBER | "-" factor | "(" sum ")" | "abs(" sum ")"
 *         | REDUCER "(" sum {"," LABEL} ")" | COUNTER "[" EXPERIMENT {"," LABEL "=" VALUE} "]"
 * </pre>
 */
final class QuantityParser {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
  private static final Pattern COUNTER = Pattern.compile("[A-Za-z][\\w.]*");
  private static final Pattern NAME = Pattern.compile("[\\w.-]+");
  private static final Pattern VALUE = Pattern.compile("[^,\\]]+");

  private static final Map<String, ToDoubleFunction<DoubleStream>> REDUCERS =
      Map.of(
          "mean", values -> values.average().orElseThrow(),
          "gmean", values -> Math.exp(values.map(Math::log).average().orElseThrow()),
          "min", values -> values.min().orElseThrow(),
          "max", values -> values.max().orElseThrow(),
          "sum", DoubleStream::sum);

  private final String text;
  private int position;

  private QuantityParser(String text) {
    this.text = text.strip();
  }

  static Quantity parse(String text) {
    QuantityParser parser = new QuantityParser(text);
    Quantity quantity = parser.sum();
    if (parser.position < parser.text.length()) {
      throw parser.expected("an operator");
    }
    return quantity;
  }

  private Quantity sum() {
    Quantity sum = product();
    while (true) {
      if (takes("+")) {
        sum = combined(sum, product(), Double::sum);
      } else if (takes("-")) {
        sum = combined(sum, product(), (left, right) -> left - right);
      } else {
        return sum;
      }
    }
  }

  private Quantity product() {
    Quantity product = factor();
    while (true) {
      if (takes("*")) {
        product = combined(product, factor(), (left, right) -> left * right);
      } else if (takes("/")) {
        // Not infinity, which min would hide.
        product = combined(product, factor(), (left, by) -> by == 0 ? Double.NaN : left / by);
      } else {
        return product;
      }
    }
  }

  private static Quantity combined(Quantity left, Quantity right, DoubleBinaryOperator operator) {
    return runs -> left.of(runs).combine(right.of(runs), operator);
  }

  private Quantity factor() {
    if (takes("-")) {
      Quantity negated = factor();
      return runs -> negated.of(runs).map(value -> -value);
    }
    if (takes("(")) {
      Quantity inner = sum();
      expect(")");
      return inner;
    }
    if (ahead(NUMBER).lookingAt()) {
      Series constant = Series.constant(Double.parseDouble(word(NUMBER, "a number")));
      return runs -> constant;
    }
    String name = word(COUNTER, "a number, a counter or a function");
    return takes("(") ? call(name) : counter(name);
  }

  private Quantity call(String function) {
    Quantity argument = sum();
    if (function.equals("abs")) {
      expect(")");
      return runs -> argument.of(runs).map(Math::abs);
    }
    ToDoubleFunction<DoubleStream> reducer = REDUCERS.get(function);
    if (reducer == null) {
      throw new UsageException(
          "unknown function '" + function + "'; there are abs, gmean, max, mean, min and sum");
    }
    List<String> over = new ArrayList<>();
    while (takes(",")) {
      over.add(word(NAME, "a label"));
    }
    expect(")");
    return runs -> {
      Series series = argument.of(runs);
      Set<String> kept = new HashSet<>(over.isEmpty() ? Set.of(Axis.SEED) : series.labels());
      for (String label : over) {
        if (!kept.remove(label)) {
          throw new UsageException(function + " cannot go over " + label + ", which is not free");
        }
      }
      return series.reduce(kept, reducer);
    };
  }

  private Quantity counter(String name) {
    expect("[");
    String experiment = word(NAME, "an experiment");
    Map<String, String> chosen = new LinkedHashMap<>();
    while (takes(",")) {
      String label = word(NAME, "a label");
      expect("=");
      if (chosen.put(label, word(VALUE, "a value").strip()) != null) {
        throw new UsageException(label + " is chosen twice in " + name + "[" + experiment + "]");
      }
    }
    expect("]");
    return runs -> runs.counter(name, experiment, chosen);
  }

  private Matcher ahead(Pattern pattern) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    return pattern.matcher(text).region(position, text.length());
  }

  private boolean takes(String symbol) {
    boolean found = ahead(Pattern.compile(symbol, Pattern.LITERAL)).lookingAt();
    position += found ? symbol.length() : 0;
    return found;
  }

  private void expect(String symbol) {
    if (!takes(symbol)) {
      throw expected(symbol);
    }
  }

  private String word(Pattern pattern, String what) {
    Matcher word = ahead(pattern);
    if (!word.lookingAt()) {
      throw expected(what);
    }
    position = word.end();
    return word.group();
  }

  private UsageException expected(String what) {
    return new UsageException("expected " + what + " after '" + text.substring(0, position) + "'");
  }
}
