package io.jspex.examples.des;

import io.jspex.Regions;
import io.jspex.examples.circuit.AdderArray;
import io.jspex.examples.circuit.Circuit;
import io.jspex.examples.circuit.CircuitFile;
import io.jspex.examples.circuit.CircuitFormat;
import io.jspex.examples.circuit.Stimulus;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.Options;
import io.jspex.examples.command.Report;
import io.jspex.examples.input.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** The des command: get a circuit and a stimulus, simulate until nothing changes, and report. */
public final class DesExample implements Example {
  private static final int DEFAULT_ADDERS = 32;
  private static final int DEFAULT_ROUNDS = 8;
  private static final int MAX_LISTED_MISMATCHES = 8;

  private static final Option FORMAT = Option.format(CircuitFormat.values());
  private static final Option SIZE = Option.size("16-bit adders", DEFAULT_ADDERS);
  private static final Option VECTOR =
      new Option("--vector", "BITS", "apply one 0 or 1 to each input, in the order declared");
  private static final Option ROUNDS =
      new Option(
          "--rounds",
          "N",
          "apply N random vectors (default: the file's own stimulus, else " + DEFAULT_ROUNDS + ")");

  @Override
  public String name() {
    return "des";
  }

  @Override
  public String summary() {
    return "Discrete-event simulation of a circuit or of generated carry-select adders";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.INPUT, FORMAT, SIZE, Option.SEED, VECTOR, ROUNDS, Option.SERIAL);
  }

  @Override
  public void run(Options options, Report report) {
    options.refuseBoth(Option.INPUT, SIZE);
    options.refuseBoth(VECTOR, ROUNDS);
    options.refuseWithout(FORMAT, Option.INPUT);
    long seed = options.seed();
    int rounds = options.count(ROUNDS, Stimulus.MAX_EVENTS, DEFAULT_ROUNDS);
    CircuitFile file = load(options);
    Circuit circuit = file.circuit();
    Optional<Stimulus> own =
        file.stimulus().filter(unused -> !options.has(VECTOR) && !options.has(ROUNDS));
    Stimulus stimulus =
        own.or(() -> options.text(VECTOR).map(bits -> vector(bits, circuit, options)))
            .orElseGet(() -> Stimulus.random(circuit, rounds, seed));

    IntUnaryOperator values = simulate(circuit, stimulus, options.has(Option.SERIAL), report);

    if (own.isPresent()) {
      report.put("stimulus_events", stimulus.events);
      compare(file.expected(), values, report);
    }
    StringBuilder outputs = new StringBuilder();
    for (int net : circuit.outputs) {
      outputs.append(values.applyAsInt(net));
    }
    report.put("outputs", outputs.toString());
  }

  private static CircuitFile load(Options options) {
    return options
        .input()
        .map(file -> CircuitFormat.read(file, options.choice(FORMAT, CircuitFormat.values())))
        .orElseGet(
            () ->
                CircuitFile.of(
                    AdderArray.generate(
                        options.count(SIZE, AdderArray.MAX_ADDERS, DEFAULT_ADDERS))));
  }

  private static Stimulus vector(String bits, Circuit circuit, Options options) {
    if (!bits.chars().allMatch(bit -> bit == '0' || bit == '1')) {
      throw new BadInputException(
          "--vector may hold only 0 and 1, not " + BadInputException.quote(bits));
    }
    if (bits.length() != circuit.inputs) {
      throw new BadInputException(
          "--vector has "
              + bits.length()
              + " bits, but "
              + options.text(Option.INPUT).orElse("the generated circuit")
              + " has "
              + circuit.inputs
              + " inputs");
    }
    return Stimulus.ofVector(bits);
  }

  /** Returns each net's final value. */
  private IntUnaryOperator simulate(
      Circuit circuit, Stimulus stimulus, boolean serial, Report report) {
    if (serial) {
      SerialDes simulator = new SerialDes(circuit, stimulus);
      report.time(() -> Regions.measure(name(), simulator::simulate));
      return simulator::valueOf;
    }
    Des.load(circuit, stimulus);
    report.time(Des::simulate);
    return Des::valueOf;
  }

  private static void compare(
      List<CircuitFile.Expectation> expected, IntUnaryOperator values, Report report) {
    List<String> wrong =
        expected.stream()
            .filter(each -> values.applyAsInt(each.net()) != each.value())
            .map(each -> each.name() + " is " + (1 - each.value()) + ", not " + each.value())
            .toList();
    if (!wrong.isEmpty()) {
      report.remark(
          "the result differs from "
              + wrong.size()
              + " of the file's outvalues: "
              + String.join("; ", wrong.subList(0, Math.min(wrong.size(), MAX_LISTED_MISMATCHES))));
    }
  }
}
