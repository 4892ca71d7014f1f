package io.jspex.examples.nbody;

import org.jspecify.annotations.Nullable;

/** A square of a quadtree. The tree's shape does not depend on the order of insertion. */
final class Cell extends Mass {
  static final int QUADRANTS = 4;

  private final double middleEast;
  private final double middleNorth;
  private final double side;
  private final @Nullable Mass[] children = new Mass[QUADRANTS];

  Cell(double middleEast, double middleNorth, double side) {
    this.middleEast = middleEast;
    this.middleNorth = middleNorth;
    this.side = side;
  }

  /** Threads may insert at once. No two bodies may be at the same place. */
  void insert(Body body) {
    Cell cell = this;
    while (cell != null) {
      cell = cell.placeOrDescend(body);
    }
  }

  /** Returns the cell to go on with, or null if the body has its place. */
  private synchronized @Nullable Cell placeOrDescend(Body body) {
    int quadrant = (body.east < middleEast ? 0 : 1) + (body.north < middleNorth ? 0 : 2);
    Mass child = children[quadrant];
    if (child == null) {
      children[quadrant] = body;
      return null;
    }
    if (child instanceof Cell cell) {
      return cell;
    }
    Cell split =
        new Cell(
            middleEast + (quadrant % 2 == 0 ? -side : side) / 4,
            middleNorth + (quadrant < 2 ? -side : side) / 4,
            side / 2);
    split.insert((Body) child);
    children[quadrant] = split;
    return split;
  }

  /** Finds the centres of mass of all cells in one quadrant. */
  void weighQuadrant(int quadrant) {
    if (children[quadrant] instanceof Cell cell) {
      for (int inner = 0; inner < QUADRANTS; inner++) {
        cell.weighQuadrant(inner);
      }
      cell.weigh();
    }
  }

  /** Finds this cell's centre of mass from those of its children. */
  void weigh() {
    for (Mass child : children) {
      if (child != null) {
        mass += child.mass;
        east += child.mass * child.east;
        north += child.mass * child.north;
      }
    }
    east /= mass;
    north /= mass;
  }

  @Override
  void attract(Body body, double openingAngle) {
    double dx = east - body.east;
    double dy = north - body.north;
    if (side * side < openingAngle * openingAngle * (dx * dx + dy * dy)) {
      body.pull(mass, dx, dy);
      return;
    }
    for (Mass child : children) {
      if (child != null) {
        child.attract(body, openingAngle);
      }
    }
  }
}
