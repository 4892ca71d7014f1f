package io.jspex.internal.hwmodel.loops;

/**
 * Runs each iteration in turn on one core, with no speculation: what speedups are measured against.
 */
final class SerialScheme implements LoopScheme {
  @Override
  public void run(LoopRun run) {
    while (!run.isOver()) {
      run.runSerially(0);
    }
  }
}
