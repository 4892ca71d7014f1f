package io.jspex.examples.unrolled;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.SerialKernelExample;
import io.jspex.examples.kernel.Size;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * The kernel {@code unrolled}: turns vectors by a fixed sequence of plane rotations, which has been
 * written out as straight-line code. Like fpppp, it has much code and hardly a branch.
 */
public final class Unrolled implements Kernel {
  static final int DIMENSIONS = 16;

  /** At 16 bytecodes each, they are four times a 16 KB instruction cache. */
  private static final int ROTATIONS = 1024;

  private final List<Rotation> rotations;
  private final Consumer<double[]> code;
  private final double[][] inputs;
  private final double[][] vectors;

  Unrolled(List<Rotation> rotations, double[][] inputs) {
    this.rotations = rotations;
    this.inputs = inputs;
    code = RotationCompiler.compile(rotations, DIMENSIONS);
    vectors = Arrays.stream(inputs).map(double[]::clone).toArray(double[][]::new);
  }

  public static Example example() {
    return new SerialKernelExample(
        "unrolled",
        "Rotates vectors with generated straight-line code",
        new Size("vectors", 500, 1_000_000),
        Unrolled::generate);
  }

  static Unrolled generate(int size, long seed) {
    Random random = new Random(seed);
    List<Rotation> rotations = new ArrayList<>();
    while (rotations.size() < ROTATIONS) {
      rotations.add(Rotation.random(DIMENSIONS, random));
    }
    double[][] inputs = new double[size][];
    Arrays.setAll(inputs, unused -> Reals.random(DIMENSIONS, random));
    return new Unrolled(rotations, inputs);
  }

  @Override
  public void run() {
    for (double[] vector : vectors) {
      code.accept(vector);
    }
  }

  double[] vector(int index) {
    return vectors[index];
  }

  /** Repeats the rotations in a loop. */
  @Override
  public void check() {
    for (int i = 0; i < inputs.length; i++) {
      double[] expected = inputs[i].clone();
      for (Rotation rotation : rotations) {
        rotation.applyTo(expected);
      }
      Reals.requireClose(vectors[i], expected, "coordinate %d of vector " + i);
    }
  }

  @Override
  public void summarise(Report report) {
    report.put("vectors", vectors.length);
    report.put(
        "checksum",
        Reals.checksum(Arrays.stream(vectors).flatMapToDouble(Arrays::stream).toArray()));
  }
}
