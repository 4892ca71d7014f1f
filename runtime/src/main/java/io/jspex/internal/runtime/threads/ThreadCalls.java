package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.stats.Counters;
import io.jspex.internal.hwmodel.threads.Multiprocessor;
import io.jspex.internal.runtime.InOrderCalls;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexScheduler;
import io.jspex.internal.runtime.bridge.JspexThreads;
import java.util.LinkedHashMap;
import java.util.Map;

/** The API on a machine that schedules threads. */
final class ThreadCalls extends InOrderCalls {
  private final Map<String, Object> answers = new LinkedHashMap<>();
  private final Multiprocessor machine;

  ThreadCalls(Multiprocessor machine) {
    this.machine = machine;
  }

  @Override
  protected void enterHost() {
    // Neither a task queue nor an answer can be undone.
    JspexThreads.call(JspexScheduler.BARRIER, null, 0, Counters.NO_SITE);
    JspexHooks.enterHost();
  }

  @Override
  protected void leaveHost() {
    JspexHooks.leaveHost();
  }

  @Override
  protected void taskStarts() {
    machine.chip.committedTasks.increment();
  }

  @Override
  public void enterRegion(String name) {
    JspexThreads.call(JspexScheduler.ENTER_REGION, null, 0, Counters.NO_SITE);
  }

  @Override
  public void leaveRegion() {
    JspexThreads.call(JspexScheduler.LEAVE_REGION, null, 0, Counters.NO_SITE);
  }

  @Override
  public void answer(String key, Object value) {
    asHost(
        () -> {
          synchronized (answers) {
            answers.put(key, value);
          }
        });
  }

  Map<String, Object> answers() {
    synchronized (answers) {
      return new LinkedHashMap<>(answers);
    }
  }
}
