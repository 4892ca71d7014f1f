package io.jspex.examples.des;

import static org.assertj.core.api.Assertions.assertThat;

import io.jspex.examples.circuit.AdderArray;
import io.jspex.examples.circuit.Circuit;
import io.jspex.examples.circuit.CircuitFile;
import io.jspex.examples.circuit.CircuitFormat;
import io.jspex.examples.circuit.Stimulus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SerialDesTest {
  private static final List<String> KINDS =
      List.of("and2", "nand2", "or2", "nor2", "xor2", "xnor2");

  /** Small delays and times make most events tie with another. */
  @Property(tries = 200, seed = "1")
  void settlesToWhatTheLastInputsGive(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int inputs = 1 + random.nextInt(5);
    boolean[] values = new boolean[inputs + random.nextInt(60)];
    List<String> lines = new ArrayList<>();
    for (int net = 0; net < values.length; net++) {
      lines.add("outputs n" + net + " end");
      if (net < inputs) {
        lines.add("inputs n" + net + " end initlist n" + net);
        for (int time = 0; time < 8; time += random.nextInt(3)) {
          values[net] = random.nextBoolean();
          lines.add(time + "," + (values[net] ? 1 : 0));
        }
      } else {
        String kind = KINDS.get(random.nextInt(KINDS.size()));
        int a = random.nextInt(net);
        int b = random.nextInt(net);
        values[net] = apply(kind, values[a], values[b]);
        lines.add("netlist %s(n%d,n%d,n%d)#%d".formatted(kind, net, a, b, random.nextInt(3)));
      }
      lines.add("end");
    }
    CircuitFile file = writeAndRead(lines);
    String outputs = settle(file.circuit(), file.stimulus().orElseThrow());
    for (int net = 0; net < values.length; net++) {
      assertThat(outputs.charAt(net)).as("n" + net).isEqualTo(values[net] ? '1' : '0');
    }
  }

  @Property(tries = 200, seed = "1")
  void generatedAddersAdd(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder vector = new StringBuilder();
    StringBuilder sums = new StringBuilder();
    for (int adder = 0; adder < 3; adder++) {
      int a = random.nextInt(1 << 16);
      int b = random.nextInt(1 << 16);
      int carry = random.nextInt(2);
      vector.append(lowBitFirst(a, 16)).append(lowBitFirst(b, 16)).append(carry);
      sums.append(lowBitFirst(a + b + carry, 17));
    }
    assertThat(settle(AdderArray.generate(3), Stimulus.ofVector(vector.toString())))
        .isEqualTo(sums.toString());
  }

  private static boolean apply(String kind, boolean a, boolean b) {
    return switch (kind) {
      case "and2" -> a && b;
      case "nand2" -> !(a && b);
      case "or2" -> a || b;
      case "nor2" -> !(a || b);
      case "xor2" -> a != b;
      default -> a == b;
    };
  }

  private static String lowBitFirst(int value, int bits) {
    return IntStream.range(0, bits)
        .mapToObj(bit -> "" + (value >> bit & 1))
        .collect(Collectors.joining());
  }

  private static String settle(Circuit circuit, Stimulus stimulus) {
    SerialDes simulator = new SerialDes(circuit, stimulus);
    simulator.simulate();
    return Arrays.stream(circuit.outputs)
        .mapToObj(net -> "" + simulator.valueOf(net))
        .collect(Collectors.joining());
  }

  private static CircuitFile writeAndRead(List<String> lines) throws IOException {
    Path file = Files.createTempFile("random", ".net");
    try {
      return CircuitFormat.read(Files.write(file, lines), Optional.empty());
    } finally {
      Files.delete(file);
    }
  }
}
