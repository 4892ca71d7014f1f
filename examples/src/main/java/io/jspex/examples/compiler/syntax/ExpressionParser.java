package io.jspex.examples.compiler.syntax;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses expressions by precedence climbing. */
final class ExpressionParser {
  static final Expression ONE = new Expression.Literal(1);
  private static final Expression ZERO = new Expression.Literal(0);

  private final Map<String, Operator> operators = new HashMap<>();
  private final Tokens tokens;

  ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
    for (Operator operator : Operator.values()) {
      operators.put(operator.symbol, operator);
    }
  }

  @Nullable Operator operator(String symbol) {
    return operators.get(symbol);
  }

  Expression expression() {
    Expression test = disjunction();
    if (!tokens.skip("?")) {
      return test;
    }
    Expression then = followedBy(":");
    return new Expression.Conditional(test, then, expression());
  }

  Expression followedBy(String end) {
    Expression expression = expression();
    tokens.require(end);
    return expression;
  }

  private Expression disjunction() {
    Expression left = conjunction();
    while (tokens.skip("||")) {
      left = new Expression.Conditional(left, ONE, truthOf(conjunction()));
    }
    return left;
  }

  private Expression conjunction() {
    Expression left = binary(0);
    while (tokens.skip("&&")) {
      left = new Expression.Conditional(left, truthOf(binary(0)), ZERO);
    }
    return left;
  }

  private static Expression truthOf(Expression value) {
    return new Expression.Binary(Operator.UNEQUAL, value, ZERO);
  }

  private Expression binary(int tighterThan) {
    Expression left = unary();
    while (true) {
      Operator operator = operator(tokens.peek().text());
      if (operator == null || operator.precedence <= tighterThan) {
        return left;
      }
      tokens.take();
      left = new Expression.Binary(operator, left, binary(operator.precedence));
    }
  }

  private Expression unary() {
    if (tokens.skip("-")) {
      return new Expression.Binary(Operator.SUBTRACT, ZERO, unary());
    }
    if (tokens.skip("!")) {
      return new Expression.Binary(Operator.EQUAL, unary(), ZERO);
    }
    if (tokens.skip("~")) {
      return new Expression.Binary(Operator.XOR, unary(), new Expression.Literal(-1));
    }
    return primary();
  }

  private Expression primary() {
    if (tokens.skip("(")) {
      return followedBy(")");
    }
    if (tokens.peek().kind() == Token.Kind.NUMBER) {
      return new Expression.Literal(tokens.number());
    }
    String name = tokens.name();
    if (tokens.skip("(")) {
      return new Expression.Call(name, tokens.list(this::expression));
    }
    return tokens.skip("[")
        ? new Expression.Element(name, followedBy("]"))
        : new Expression.Variable(name);
  }
}
