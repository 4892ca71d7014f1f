package io.jspex.internal.hwmodel.limits;

/**
 * What later tasks need to know of a task that has run. Only its waiting children and its stores
 * that are still current refer to it, so it is garbage once nothing more can depend on it.
 */
final class Producer {
  /** When it finished, in each schedule of whole tasks. */
  final long[] finish = new long[Schedules.OF_WHOLE_TASKS];

  /** The longest chain of dependent tasks that ends with it. */
  Chain chain = Chain.EMPTY;
}
