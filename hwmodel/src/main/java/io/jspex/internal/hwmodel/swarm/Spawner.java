package io.jspex.internal.hwmodel.swarm;

import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.Op;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.hwmodel.stats.Counters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Enqueues the children that their parent had no pointers left for. It is a speculative task like
 * any other, with the timestamp of its earliest child; given too many, it enqueues more spawners.
 */
final class Spawner implements TaskDescriptor {
  private final List<TaskDescriptor> tasks;
  private final int fanOut;

  private Spawner(List<TaskDescriptor> byTimestamp, int fanOut) {
    tasks = byTimestamp;
    this.fanOut = fanOut;
  }

  /** One task that stands for all the given ones. */
  static TaskDescriptor covering(List<TaskDescriptor> tasks, int fanOut) {
    List<TaskDescriptor> sorted = new ArrayList<>(tasks);
    sorted.sort(Comparator.comparingLong(TaskDescriptor::timestamp));
    return coveringSorted(sorted, fanOut);
  }

  private static TaskDescriptor coveringSorted(List<TaskDescriptor> tasks, int fanOut) {
    return tasks.size() == 1 ? tasks.get(0) : new Spawner(tasks, fanOut);
  }

  @Override
  public long timestamp() {
    return tasks.get(0).timestamp();
  }

  @Override
  public boolean hasHint() {
    return false;
  }

  @Override
  public long hint() {
    return 0;
  }

  @Override
  public int argumentWords() {
    return 0;
  }

  @Override
  public int site() {
    return Counters.NO_SITE;
  }

  @Override
  public Execution start() {
    return new Spawning();
  }

  @Override
  public boolean runIrrevocably(OpSink sink) {
    throw new IllegalStateException("a spawner is never irrevocable");
  }

  private final class Spawning implements Execution {
    /** The smallest power of the fan-out that is enough, so that the tree has few inner nodes. */
    private final int share;

    private int from;
    private int to;

    Spawning() {
      long size = 1;
      while (size * fanOut < tasks.size()) {
        size *= fanOut;
      }
      share = (int) size;
    }

    @Override
    public Op next() {
      from = to;
      to = (int) Math.min(tasks.size(), (long) from + share);
      return from < to ? Op.ENQUEUE : Op.FINISH;
    }

    @Override
    public TaskDescriptor child() {
      return coveringSorted(tasks.subList(from, to), fanOut);
    }

    @Override
    public int instructions() {
      return 0;
    }

    @Override
    public int site() {
      return Counters.NO_SITE;
    }

    @Override
    public long address() {
      throw noAccesses();
    }

    @Override
    public long size() {
      throw noAccesses();
    }

    @Override
    public void place(long address) {
      throw noAccesses();
    }

    @Override
    public void retire() {
      throw noAccesses();
    }

    @Override
    public String locationAt(long address) {
      throw noAccesses();
    }

    @Override
    public void commit() {}

    @Override
    public void abort() {}

    private IllegalStateException noAccesses() {
      return new IllegalStateException("a spawner only enqueues");
    }
  }
}
