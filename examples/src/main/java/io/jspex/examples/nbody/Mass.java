package io.jspex.examples.nbody;

/** What attracts: a body, or the bodies of a cell as one mass at their centre. */
abstract class Mass {
  double mass;
  double east;
  double north;

  /** Adds this mass's pull to the body's acceleration. */
  abstract void attract(Body body, double openingAngle);
}
