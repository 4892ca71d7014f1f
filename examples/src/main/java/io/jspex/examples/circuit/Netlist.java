package io.jspex.examples.circuit;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.Spelling;
import io.jspex.examples.input.TextInput;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A file's nets by name, case ignored, with the checks that every circuit format needs. */
final class Netlist {
  private static final class Entry {
    final Net net;
    final long firstLine;

    /** 0 until the net has a driver. */
    long driverLine;

    Entry(Net net, long firstLine) {
      this.net = net;
      this.firstLine = firstLine;
    }
  }

  private final TextInput input;
  private final CircuitBuilder builder = new CircuitBuilder();
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private long pins;

  Netlist(TextInput input) {
    this.input = input;
  }

  Net net(String name) {
    return entry(name).net;
  }

  void input(String name) {
    builder.input(drive(name));
  }

  void output(String name) {
    builder.output(net(name));
  }

  void gate(String name, GateKind kind, int delay, List<String> pinNames) {
    pins += pinNames.size();
    if (pins > Circuit.MAX_PINS) {
      throw input.error("more than " + Circuit.MAX_PINS + " gate inputs");
    }
    builder.gate(drive(name), kind, delay, pinNames.stream().map(this::net).toList());
  }

  Circuit build() {
    for (Entry entry : entries.values()) {
      if (entry.driverLine == 0) {
        throw input.errorAt(
            entry.firstLine,
            "nothing drives net "
                + BadInputException.quote(entry.net.name)
                + "; is it misspelt, or the file truncated?");
      }
    }
    Optional<Net> looped = builder.number();
    if (looped.isPresent()) {
      String name = looped.get().name;
      throw input.errorAt(
          entry(name).driverLine,
          "net " + BadInputException.quote(name) + " is on a combinational loop");
    }
    Circuit circuit = builder.build();
    if (circuit.outputs.length == 0) {
      throw input.error("the circuit has no outputs");
    }
    return circuit;
  }

  private Net drive(String name) {
    Entry entry = entry(name);
    if (entry.driverLine != 0) {
      throw input.error(
          "net "
              + BadInputException.quote(name)
              + " is driven twice, first on line "
              + entry.driverLine);
    }
    entry.driverLine = input.lineNumber();
    return entry.net;
  }

  private Entry entry(String name) {
    Entry entry =
        entries.computeIfAbsent(
            name.toLowerCase(Locale.ROOT), key -> new Entry(new Net(name), input.lineNumber()));
    if (entries.size() > Circuit.MAX_NETS) {
      throw input.error("more than " + Circuit.MAX_NETS + " nets");
    }
    return entry;
  }

  /** The error for a gate that the format does not have. */
  BadInputException unknownGate(String kind, Collection<String> known) {
    String lower = kind.toLowerCase(Locale.ROOT);
    if (lower.contains("dff") || lower.contains("latch")) {
      return input.error(
          BadInputException.quote(kind)
              + " is a flip-flop or latch; only combinational circuits are simulated");
    }
    return input.error(Spelling.unknown("gate", kind, known.stream().sorted().toList()));
  }
}
