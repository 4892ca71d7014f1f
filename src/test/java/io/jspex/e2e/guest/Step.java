package io.jspex.e2e.guest;

/** What a generated task can do; {@link SharedHeap} does it. */
public enum Step {
  READ,
  FIELDS,
  STATICS,
  ARRAYS,
  COPY,
  PUBLISH,
  FOLLOW,
  HAND_TO_CHILD,
  MAP,
  QUEUE,
  TEXT,
  CATCH,
  COMMUTING_CHILDREN,
  DELAY,
  PRINT,
  THROW,
  // A body that has done one of the rest may be impossible to run again.
  LEAK_THIS,
  SHARE_LAMBDA,
  SYNCHRONIZED
}
