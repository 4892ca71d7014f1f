package io.jspex.internal.hwmodel.time;

import org.jspecify.annotations.Nullable;

/** Something that happens at a simulated time. It can be scheduled once at a time. */
public abstract class Event {
  long time;
  boolean scheduled;
  @Nullable Event previous;
  @Nullable Event next;

  protected abstract void fire();

  public final boolean isScheduled() {
    return scheduled;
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
