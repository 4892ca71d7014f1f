package io.jspex;

/** Apart from {@link Loops}, which the agent does not rewrite, so that these accesses are seen. */
final class StreamSteps {
  private StreamSteps() {}

  static boolean take(long[] carried, int stream, int step, Loops.Step body) {
    carried[stream] = body.next(stream, step, carried[stream]);
    return false;
  }
}
