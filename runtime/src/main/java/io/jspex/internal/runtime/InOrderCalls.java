package io.jspex.internal.runtime;

import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.runtime.bridge.JspexRegions;
import io.jspex.internal.runtime.guest.GuestTask;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The API on a machine that cannot speculate on tasks. They run in order on the thread that called
 * {@code Tasks.run}, as a region. The queue that orders them is host code, and so is free.
 */
public abstract class InOrderCalls implements JspexRegions {
  protected abstract void enterHost();

  protected abstract void leaveHost();

  /** Called as guest code, before each task. */
  protected abstract void taskStarts();

  @Override
  public final void runTasks(Runnable root) {
    enterHost();
    try (TaskCollector collector = TaskCollector.open()) {
      asGuest(root);
      enterRegion("Tasks.run");
      try {
        collector.runInOrder(
            task ->
                asGuest(
                    () -> {
                      taskStarts();
                      task.runBody();
                    }));
      } finally {
        leaveRegion();
      }
    } finally {
      leaveHost();
    }
  }

  private void asGuest(Runnable code) {
    leaveHost();
    try {
      code.run();
    } finally {
      enterHost();
    }
  }

  protected final void asHost(Runnable code) {
    enterHost();
    try {
      code.run();
    } finally {
      leaveHost();
    }
  }

  @Override
  public final void enqueue(long timestamp, boolean hinted, long hint, LongConsumer body) {
    asHost(
        () ->
            TaskCollector.enqueue(new GuestTask(null, timestamp, Counters.NO_SITE, 0, body, null)));
  }

  @Override
  public final void enqueueCall(
      long timestamp, long hint, @Nullable Object hintObject, Runnable call, int site) {
    asHost(() -> TaskCollector.enqueue(new GuestTask(null, timestamp, site, 0, null, call)));
  }

  @Override
  public final boolean isUnmodelledDispatch() {
    enterHost();
    try {
      return TaskCollector.takeDispatch();
    } finally {
      leaveHost();
    }
  }

  /** Never called: every allocation is seen. */
  @Override
  public final void allocatedInSetUp(Object object, int site) {}
}
