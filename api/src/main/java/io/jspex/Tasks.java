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
   * Runs {@code seeds}, and puts the tasks that it enqueues, with all their descendants, in a
   * realm. Other tasks are in realm 0. Timestamps order only the tasks of one realm: those of
   * different realms are atomic, and may run in any order. Machines without realms order them all
   * together.
   *
   * @throws IllegalArgumentException if the realm is negative
   * @throws IllegalStateException unless called from the root of {@link #run}
   */
  public static void inRealm(int realm, Runnable seeds) {
    if (realm < 0) {
      throw new IllegalArgumentException("a realm cannot be negative, and this one is " + realm);
    }
    Objects.requireNonNull(seeds, "seeds");
    if (!AgentLink.isAttached()) {
      SerialTasks.checkInRoot();
    }
    int outer = AgentLink.changeRealm(realm);
    try {
      seeds.run();
    } finally {
      AgentLink.changeRealm(outer);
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
