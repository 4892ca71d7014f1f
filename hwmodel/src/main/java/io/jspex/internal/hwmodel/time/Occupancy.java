package io.jspex.internal.hwmodel.time;

/** The size of a queue, averaged over simulated time. */
public final class Occupancy {
  private final EventQueue clock;
  private long size;
  private long since;
  private double area;

  public Occupancy(EventQueue clock) {
    this.clock = clock;
  }

  public void change(int difference) {
    area += (double) size * (double) (clock.now() - since);
    since = clock.now();
    size += difference;
  }

  public double mean() {
    change(0);
    return since == 0 ? 0 : area / (double) since;
  }
}
