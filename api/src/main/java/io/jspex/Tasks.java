package io.jspex;

import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * Ordered tasks. They behave as if run one at a time by rising timestamp; tasks with equal
 * timestamps run in any order, parents first. Without the agent they do run one at a time.
 */
public final class Tasks {
  private Tasks() {}

  /**
   * Runs {@code root}, which enqueues the first tasks and is not timed, and returns when no task is
   * left. If a task throws, all later work is undone or dropped and this call throws the same.
   *
   * @throws IllegalStateException if called from a task or a root, or if the program uses {@link
   *     Task} without the agent
   */
  public static void run(Runnable root) {
    Objects.requireNonNull(root, "root");
    if (AgentLink.isAttached()) {
      AgentLink.runTasks(root);
    } else {
      SerialTasks.run(root);
    }
  }

  /**
   * Enqueues a task, which is given its timestamp.
   *
   * @throws IllegalArgumentException if the timestamp is below that of the running task
   * @throws IllegalStateException if this thread is not inside {@link #run}
   */
  public static void enqueue(long timestamp, LongConsumer task) {
    enqueue(timestamp, false, 0, task);
  }

  /** Enqueues a task with a {@linkplain Hint hint}. */
  public static void enqueue(long timestamp, long hint, LongConsumer task) {
    enqueue(timestamp, true, hint, task);
  }

  private static void enqueue(long timestamp, boolean hinted, long hint, LongConsumer task) {
    if (task == null) {
      throw new NullPointerException("task");
    }
    if (AgentLink.isAttached()) {
      AgentLink.enqueue(timestamp, hinted, hint, task);
    } else {
      SerialTasks.enqueue(timestamp, task);
    }
  }
}
