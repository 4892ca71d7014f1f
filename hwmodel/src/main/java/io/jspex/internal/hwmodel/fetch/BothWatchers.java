package io.jspex.internal.hwmodel.fetch;

import java.util.List;
import java.util.Map;

/** Two watchers as one. */
public record BothWatchers(FetchWatcher first, FetchWatcher second) implements FetchWatcher {
  @Override
  public void switchTo(int core) {
    first.switchTo(core);
    second.switchTo(core);
  }

  @Override
  public void run(long address, int count) {
    first.run(address, count);
    second.run(address, count);
  }

  @Override
  public void fetch(long address, int size) {
    first.fetch(address, size);
    second.fetch(address, size);
  }

  @Override
  public void branch(long address, int traits, boolean taken) {
    first.branch(address, traits, taken);
    second.branch(address, traits, taken);
  }

  @Override
  public void invalidate(long address, int size) {
    first.invalidate(address, size);
    second.invalidate(address, size);
  }

  @Override
  public void reset() {
    first.reset();
    second.reset();
  }

  @Override
  public void finish(Map<String, Number> figures, List<String> notes) {
    first.finish(figures, notes);
    second.finish(figures, notes);
  }
}
