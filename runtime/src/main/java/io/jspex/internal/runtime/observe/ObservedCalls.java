package io.jspex.internal.runtime.observe;

import io.jspex.internal.runtime.InOrderCalls;
import io.jspex.internal.runtime.bridge.JspexProbes;

/** The API on a machine without speculation. */
public final class ObservedCalls extends InOrderCalls {
  private final Observer observer;

  public ObservedCalls(Observer observer) {
    this.observer = observer;
  }

  @Override
  protected void enterHost() {
    JspexProbes.enterHost();
  }

  @Override
  protected void leaveHost() {
    JspexProbes.leaveHost();
  }

  @Override
  protected void taskStarts() {
    JspexProbes.block(JspexProbes.TASK);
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

  @Override
  public void prefetch(Object data, int from, int to) {
    JspexProbes.argument(null, from, JspexProbes.ARGUMENT);
    JspexProbes.argument(data, to, JspexProbes.PREFETCH);
  }

  @Override
  public void markRemote(Object data) {
    JspexProbes.object(data, JspexProbes.MARK_REMOTE);
  }
}
