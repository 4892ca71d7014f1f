package io.jspex.internal.hwmodel.time;

/** Something that happens at a simulated time. It can be scheduled once at a time. */
public abstract class Event {
  /** Its place in the queue, while it is scheduled. */
  int node = EventQueue.NONE;

  protected abstract void fire();

  public final boolean isScheduled() {
    return node != EventQueue.NONE;
  }

  public static Event of(Runnable action) {
    return new Event() {
      @Override
      protected void fire() {
        action.run();
      }
    };
  }
}
