package io.jspex.internal.runtime.observe;

import io.jspex.internal.runtime.bridge.JspexChannel;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.bridge.JspexSession;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The regions that threads are in. While any is open, every thread is counted: in its own region,
 * or else in the latest to open, so that work handed to other threads is not lost.
 */
final class OpenRegions {
  @SuppressWarnings("ThreadLocalUsage") // A later attach must not find this one's regions.
  private final ThreadLocal<ArrayDeque<String>> entered = ThreadLocal.withInitial(ArrayDeque::new);

  private final JspexSession session;
  private final boolean firstRegionRestarts;
  private final List<String> open = new ArrayList<>();
  private boolean anyOpened;
  private boolean pausedAtLimit;

  OpenRegions(JspexSession session, boolean firstRegionRestarts) {
    this.session = session;
    this.firstRegionRestarts = firstRegionRestarts;
  }

  synchronized void startRecording() {
    session.recording = session.failure == null;
  }

  synchronized void stopRecording() {
    pausedAtLimit = false;
    session.recording = false;
    session.announceChange();
  }

  /** Not if the first region is on its way to the model, for that starts the count afresh. */
  synchronized void pauseAtLimit(boolean modelSawRegion) {
    if (modelSawRegion || !anyOpened) {
      stopRecording();
      pausedAtLimit = true;
    }
  }

  void enter(String name) {
    ArrayDeque<String> own = entered.get();
    own.push(name);
    synchronized (this) {
      open.add(name);
      if (pausedAtLimit && !anyOpened && firstRegionRestarts) {
        startRecording();
      }
      anyOpened = true;
      publish(own);
    }
  }

  void leave() {
    ArrayDeque<String> own = entered.get();
    // Empty if the region was entered under an earlier attach.
    String name = own.poll();
    synchronized (this) {
      if (name != null) {
        open.remove(open.lastIndexOf(name));
      }
      publish(own);
    }
  }

  private void publish(ArrayDeque<String> own) {
    JspexChannel channel = JspexProbes.channel();
    if (channel != null) {
      // A virtual thread may move on, and leave its carrier's channel to others.
      channel.ownRegion = channel.thread == Thread.currentThread() ? own.peek() : null;
    }
    String latest = open.isEmpty() ? null : open.get(open.size() - 1);
    if (!Objects.equals(latest, session.openRegion)) {
      session.openRegion = latest;
      session.announceChange();
    }
  }
}
