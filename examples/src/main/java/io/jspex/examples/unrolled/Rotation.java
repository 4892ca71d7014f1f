package io.jspex.examples.unrolled;

import java.util.Random;

/** Turns a vector in the plane of two of its coordinates. */
record Rotation(int first, int second, double cosine, double sine) {
  static Rotation random(int dimensions, Random random) {
    int first = random.nextInt(dimensions);
    int second = (first + 1 + random.nextInt(dimensions - 1)) % dimensions;
    double angle = 2 * Math.PI * random.nextDouble();
    return new Rotation(first, second, StrictMath.cos(angle), StrictMath.sin(angle));
  }

  void applyTo(double[] vector) {
    double x = vector[first];
    double y = vector[second];
    vector[first] = x * cosine - y * sine;
    vector[second] = x * sine + y * cosine;
  }
}
