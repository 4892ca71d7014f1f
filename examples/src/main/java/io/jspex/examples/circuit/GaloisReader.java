package io.jspex.examples.circuit;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads the {@code .net} files of Galois's des: a stream of tokens in sections that come in any
 * order and may repeat. As in Galois, other tokens between sections are skipped.
 */
final class GaloisReader {
  private static final String SEPARATORS = ",;()=";
  private static final Set<String> SECTIONS =
      Set.of("inputs", "outputs", "initlist", "outvalues", "netlist");
  private static final Map<String, GateKind> KINDS =
      Map.of(
          "and2",
          GateKind.AND,
          "nand2",
          GateKind.NAND,
          "or2",
          GateKind.OR,
          "nor2",
          GateKind.NOR,
          "xor2",
          GateKind.XOR,
          "xnor2",
          GateKind.XNOR,
          "inv",
          GateKind.NOT);

  private record Initlist(Net net, long line, List<Stimulus.Event> events) {}

  private record Outvalue(Net net, int value) {}

  private final TextInput input;
  private final Netlist netlist;
  private final List<Initlist> initlists = new ArrayList<>();
  private final List<Outvalue> outvalues = new ArrayList<>();
  private String section = "";
  private long sectionLine;
  private int events;

  GaloisReader(TextInput input) {
    this.input = input;
    this.netlist = new Netlist(input);
  }

  CircuitFile read() {
    input.nextLine();
    while (findToken()) {
      sectionLine = input.lineNumber();
      section = input.word(SEPARATORS).toLowerCase(Locale.ROOT);
      switch (section) {
        case "inputs" -> readItems(netlist::input);
        case "outputs" -> readItems(netlist::output);
        case "netlist" -> readItems(this::readGate);
        case "outvalues" ->
            readItems(name -> outvalues.add(new Outvalue(netlist.net(name), readBit())));
        case "initlist" -> readInitlist();
        // Skipping this too would hide a misspelt section, and with it part of the stimulus.
        case "end" ->
            throw input.error("this 'end' closes no section; is a section's name misspelt?");
        default -> {}
      }
    }
    Circuit circuit = netlist.build();
    return new CircuitFile(
        circuit,
        stimulus(circuit),
        outvalues.stream()
            .map(out -> new CircuitFile.Expectation(out.net().name, out.net().number, out.value()))
            .toList());
  }

  private void readItems(Consumer<String> item) {
    for (String first = token(); !first.equalsIgnoreCase("end"); first = token()) {
      item.accept(first);
    }
  }

  private void readGate(String kindName) {
    GateKind kind = KINDS.get(kindName.toLowerCase(Locale.ROOT));
    if (kind == null) {
      throw netlist.unknownGate(kindName, KINDS.keySet());
    }
    String output = netName();
    List<String> pins = kind.isUnary() ? List.of(netName()) : List.of(netName(), netName());
    // Declared before looking for a delay, which moves on to a later line if there is none.
    netlist.gate(output, kind, 1, pins);
    if (findToken() && input.skip("#")) {
      long delay =
          input.number(input.word(SEPARATORS), "delay", -Circuit.MAX_DELAY, Circuit.MAX_DELAY);
      netlist.net(output).delay = (int) Math.max(1, delay);
    }
  }

  private void readInitlist() {
    Initlist list = new Initlist(netlist.net(netName()), sectionLine, new ArrayList<>());
    initlists.add(list);
    readItems(
        time -> {
          if (++events > Stimulus.MAX_EVENTS) {
            throw input.error("more than " + Stimulus.MAX_EVENTS + " stimulus events");
          }
          list.events()
              .add(new Stimulus.Event(input.number(time, "time", 0, Stimulus.MAX_TIME), readBit()));
        });
  }

  private Optional<Stimulus> stimulus(Circuit circuit) {
    List<List<Stimulus.Event>> byInput =
        Stream.<List<Stimulus.Event>>generate(ArrayList::new).limit(circuit.inputs).toList();
    for (Initlist list : initlists) {
      if (list.net().number >= circuit.inputs) {
        throw input.errorAt(
            list.line(),
            "net "
                + BadInputException.quote(list.net().name)
                + " has an initlist but is not an input");
      }
      byInput.get(list.net().number).addAll(list.events());
    }
    return events == 0 ? Optional.empty() : Optional.of(Stimulus.of(byInput));
  }

  private int readBit() {
    return (int) input.number(token(), "value", 0, 1);
  }

  private String netName() {
    String name = token();
    if (name.equalsIgnoreCase("end") || name.startsWith("#")) {
      throw input.error("expected a net, found " + BadInputException.quote(name));
    }
    return name;
  }

  /** The next token of the open section. */
  private String token() {
    if (!findToken()) {
      throw input.error(
          "the file ends inside the "
              + section
              + " section of line "
              + sectionLine
              + "; is it truncated?");
    }
    String token = input.word(SEPARATORS);
    if (SECTIONS.contains(token.toLowerCase(Locale.ROOT))) {
      throw input.error("the " + section + " section of line " + sectionLine + " has no 'end'");
    }
    return token;
  }

  private boolean findToken() {
    do {
      input.skipAny(SEPARATORS);
      if (input.hasToken() && !input.skip("//")) {
        return true;
      }
    } while (input.nextLine());
    return false;
  }
}
