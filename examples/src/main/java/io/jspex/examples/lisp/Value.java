package io.jspex.examples.lisp;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Whatever a Lisp expression can yield. */
sealed interface Value permits Cons, Symbol, Value.Int, Value.Text, Value.Builtin, Value.Closure {
  /** A whole number. */
  record Int(long value) implements Value {}

  /** A string. */
  record Text(String value) implements Value {}

  /** A function written in Java, which is given a list of arguments. */
  record Builtin(String name, int minArguments, int maxArguments, UnaryOperator<Value> body)
      implements Value {}

  /** A function written in Lisp. {@code scope} is null at the top level. */
  record Closure(String name, Value parameters, Value body, @Nullable Binding scope)
      implements Value {}
}
