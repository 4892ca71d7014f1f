package io.jspex.internal.hwmodel.ops;

/** The steps of an attempt. Each comes after a run of instructions that touch no memory. */
public enum Op {
  /** Nothing but the instructions. */
  COMPUTE,
  LOAD,
  STORE,
  ALLOCATE,
  ENQUEUE,
  /** The body returned. */
  FINISH,
  /** The body threw; that surfaces only if the attempt commits. */
  THROW,
  /** The body is about to do something that cannot be undone. */
  IRREVOCABLE,
  /** The engine cannot carry the attempt on, so it has to be aborted. */
  LOST,
  /** A transaction asked to be aborted. */
  ABORT,
  /** A transaction needs the lock that it has just read, and another thread holds it. */
  LOCK_HELD,
  /** A transaction's thread must run before there is another op. */
  PENDING,
  /** An iteration says something about itself. */
  MARK;

  /** The ordinal, since {@link Enum#ordinal} has hooks under the agent. */
  public final int index = ordinal();
}
