package io.jspex.internal.runtime.observe;

import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.TaskCollector;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.bridge.JspexRegions;
import io.jspex.internal.runtime.guest.GuestTask;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The API on a machine without speculation. Tasks run in order on the thread that called {@code
 * Tasks.run}, as a region. The queue that orders them is host code, and so is free.
 */
public final class ObservedCalls implements JspexRegions {
  private final Observer observer;

  public ObservedCalls(Observer observer) {
    this.observer = observer;
  }

  @Override
  public void runTasks(Runnable root) {
    JspexProbes.enterHost();
    try (TaskCollector collector = TaskCollector.open()) {
      asGuest(root);
      observer.regions.enter("Tasks.run");
      try {
        collector.runInOrder(
            task ->
                asGuest(
                    () -> {
                      JspexProbes.block(JspexProbes.TASK);
                      task.runBody();
                    }));
      } finally {
        observer.regions.leave();
      }
    } finally {
      JspexProbes.leaveHost();
    }
  }

  private static void asGuest(Runnable code) {
    JspexProbes.leaveHost();
    try {
      code.run();
    } finally {
      JspexProbes.enterHost();
    }
  }

  private static void asHost(Runnable code) {
    JspexProbes.enterHost();
    try {
      code.run();
    } finally {
      JspexProbes.leaveHost();
    }
  }

  @Override
  public void enqueue(long timestamp, boolean hinted, long hint, LongConsumer body) {
    asHost(
        () ->
            TaskCollector.enqueue(new GuestTask(null, timestamp, Counters.NO_SITE, 0, body, null)));
  }

  @Override
  public void enqueueCall(
      long timestamp, long hint, @Nullable Object hintObject, Runnable call, int site) {
    asHost(() -> TaskCollector.enqueue(new GuestTask(null, timestamp, site, 0, null, call)));
  }

  @Override
  public boolean isUnmodelledDispatch() {
    JspexProbes.enterHost();
    try {
      return TaskCollector.takeDispatch();
    } finally {
      JspexProbes.leaveHost();
    }
  }

  @Override
  public void enterRegion(String name) {
    asHost(() -> observer.regions.enter(name));
  }

  @Override
  public void leaveRegion() {
    // Not a method reference: its null check would be counted as part of the region.
    asHost(() -> observer.regions.leave());
  }

  @Override
  public void answer(String key, Object value) {
    asHost(() -> observer.answer(key, value));
  }

  /** Never called: every allocation is observed. */
  @Override
  public void allocatedInSetUp(Object object, int site) {}
}
