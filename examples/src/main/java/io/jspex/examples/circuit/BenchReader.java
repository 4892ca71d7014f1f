package io.jspex.examples.circuit;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads ISCAS {@code .bench}: {@code INPUT(a)}, {@code OUTPUT(y)} and {@code y = KIND(a, b, ...)}.
 * The format has no delays, so every gate takes one unit of time.
 */
final class BenchReader {
  private static final String PUNCTUATION = "(),=#";
  private static final Map<String, GateKind> KINDS =
      Map.of(
          "and",
          GateKind.AND,
          "nand",
          GateKind.NAND,
          "or",
          GateKind.OR,
          "nor",
          GateKind.NOR,
          "xor",
          GateKind.XOR,
          "xnor",
          GateKind.XNOR,
          "buf",
          GateKind.BUF,
          "buff",
          GateKind.BUF,
          "not",
          GateKind.NOT,
          "inv",
          GateKind.NOT);

  private final TextInput input;
  private final Netlist netlist;

  BenchReader(TextInput input) {
    this.input = input;
    this.netlist = new Netlist(input);
  }

  Circuit read() {
    while (input.nextLineWithText()) {
      if (input.peek() != '#') {
        readStatement();
      }
      if (input.peek() != '#') {
        input.endLine();
      }
    }
    return netlist.build();
  }

  private void readStatement() {
    String first = name();
    if (input.skip("=")) {
      readGate(first);
    } else if (first.equalsIgnoreCase("input")) {
      arguments().forEach(netlist::input);
    } else if (first.equalsIgnoreCase("output")) {
      arguments().forEach(netlist::output);
    } else {
      throw input.error(
          "expected INPUT(NET), OUTPUT(NET) or NET = GATE(...), found "
              + BadInputException.quote(first));
    }
  }

  private void readGate(String net) {
    String kindName = name();
    GateKind kind = KINDS.get(kindName.toLowerCase(Locale.ROOT));
    if (kind == null) {
      throw netlist.unknownGate(kindName, KINDS.keySet());
    }
    List<String> pins = arguments();
    if (kind.isUnary() && pins.size() != 1) {
      throw input.error(kindName + " takes one input, not " + pins.size());
    }
    netlist.gate(net, kind, 1, pins);
  }

  private List<String> arguments() {
    expect("(");
    List<String> names = new ArrayList<>();
    do {
      names.add(name());
    } while (input.skip(","));
    expect(")");
    return names;
  }

  private String name() {
    String name = input.word(PUNCTUATION);
    if (name.isEmpty()) {
      throw input.error("expected a name, found " + input.rest());
    }
    return name;
  }

  private void expect(String punctuation) {
    if (!input.skip(punctuation)) {
      throw input.error("expected '" + punctuation + "', found " + input.rest());
    }
  }
}
