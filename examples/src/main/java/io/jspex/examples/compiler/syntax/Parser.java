package io.jspex.examples.compiler.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** Parses declarations and statements by recursive descent. */
public final class Parser {
  private final Tokens tokens;
  private final ExpressionParser expressions;

  private Parser(String source) {
    tokens = new Tokens(source);
    expressions = new ExpressionParser(tokens);
  }

  public static Unit parse(String source) {
    return new Parser(source).unit();
  }

  private Unit unit() {
    Unit unit = new Unit(new LinkedHashMap<>(), new ArrayList<>());
    while (tokens.peek().kind() != Token.Kind.END) {
      String name = declaredName();
      if (tokens.skip("[")) {
        unit.arrays().put(name, tokens.number());
        tokens.require("]");
        tokens.require(";");
      } else {
        tokens.require("(");
        unit.functions()
            .add(new Unit.Definition(name, tokens.list(this::declaredName), statement()));
      }
    }
    return unit;
  }

  private String declaredName() {
    tokens.require("int");
    return tokens.name();
  }

  private Statement statement() {
    if (tokens.peek().kind() == Token.Kind.NAME) {
      return ended(assignment(), ";");
    }
    return switch (tokens.peek().text()) {
      case "{" -> sequence();
      case "int" -> declaration();
      case "if" -> conditional();
      case "while" -> new Statement.Loop(true, testAfter("while"), statement(), Statement.NOTHING);
      case "do" -> doLoop();
      case "for" -> forLoop();
      case "break", "continue" -> ended(new Statement.Leave(tokens.take().equals("break")), ";");
      case "return" -> {
        tokens.take();
        yield new Statement.Return(expressions.followedBy(";"));
      }
      default -> throw tokens.expected("a statement");
    };
  }

  private Statement sequence() {
    tokens.require("{");
    List<Statement> statements = new ArrayList<>();
    while (!tokens.skip("}")) {
      statements.add(statement());
    }
    return new Statement.Sequence(statements);
  }

  private Statement declaration() {
    String name = declaredName();
    tokens.require("=");
    return new Statement.Declare(name, expressions.followedBy(";"));
  }

  private Statement conditional() {
    Expression test = testAfter("if");
    Statement then = statement();
    return new Statement.If(test, then, tokens.skip("else") ? statement() : Statement.NOTHING);
  }

  private Statement doLoop() {
    tokens.require("do");
    Statement body = statement();
    return ended(new Statement.Loop(false, testAfter("while"), body, Statement.NOTHING), ";");
  }

  private Statement forLoop() {
    tokens.require("for");
    tokens.require("(");
    Statement start = statement();
    Expression test = expressions.followedBy(";");
    Statement step = ended(assignment(), ")");
    return new Statement.Sequence(
        List.of(start, new Statement.Loop(true, test, statement(), step)));
  }

  private Expression testAfter(String keyword) {
    tokens.require(keyword);
    tokens.require("(");
    return expressions.followedBy(")");
  }

  private Statement assignment() {
    String name = tokens.name();
    if (tokens.skip("[")) {
      Expression.Element element = new Expression.Element(name, expressions.followedBy("]"));
      tokens.require("=");
      return new Statement.Store(element, expressions.expression());
    }
    return new Statement.Assign(name, tokens.skip("=") ? expressions.expression() : update(name));
  }

  /** The new value after a sign such as {@code +=} or {@code ++}. */
  private Expression update(String name) {
    String sign = tokens.peek().text();
    Operator operator = expressions.operator(sign.substring(0, sign.length() - 1));
    if (operator == null) {
      throw tokens.expected("an assignment");
    }
    tokens.take();
    Expression amount = sign.endsWith("=") ? expressions.expression() : ExpressionParser.ONE;
    return new Expression.Binary(operator, new Expression.Variable(name), amount);
  }

  private Statement ended(Statement statement, String end) {
    tokens.require(end);
    return statement;
  }
}
