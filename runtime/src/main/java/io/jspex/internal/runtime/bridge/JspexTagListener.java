package io.jspex.internal.runtime.bridge;

/** Receives the hooks of {@link JspexTags} for one thread's transactions. It is host code. */
public interface JspexTagListener {
  int LOAD = 0;
  int STORE = 1;
  int PIN = 2;
  int SUM = 3;
  int ARGUMENT = 4;
  int CALL = 5;
  int ENTER = 6;
  int PARAMETER = 7;
  int LEAVE = 8;
  int RESULT = 9;
  int OPENED = 10;
  int RELEASING = 11;
  int UNLOCKING = 12;
  int KEEP = 13;
  int CHANGE = 14;
  int RELEASED = 15;
  int UPDATE = 16;

  /** The arguments are those of the method of {@link JspexTags} that {@code hook} names. */
  long hook(int hook, long first, long second);

  void compare(long left, long right, long leftTag, long rightTag, int taken);
}
