package io.jspex.examples.nbody;

/** A point mass in the plane. */
final class Body extends Mass {
  /** The square of a length that keeps the pull of close bodies finite. */
  static final double SOFTENING = 1e-3;

  double eastSpeed;
  double northSpeed;
  double eastPull;
  double northPull;

  Body(double mass, double east, double north) {
    this.mass = mass;
    this.east = east;
    this.north = north;
  }

  /** A body's pull on itself comes out as zero. */
  @Override
  void attract(Body body, double openingAngle) {
    body.pull(mass, east - body.east, north - body.north);
  }

  void pull(double otherMass, double dx, double dy) {
    double squared = dx * dx + dy * dy + SOFTENING;
    double scale = otherMass / (squared * Math.sqrt(squared));
    eastPull += scale * dx;
    northPull += scale * dy;
  }

  void move(double time) {
    eastSpeed += time * eastPull;
    northSpeed += time * northPull;
    east += time * eastSpeed;
    north += time * northSpeed;
  }
}
