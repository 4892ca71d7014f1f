package io.jspex.examples.gpu;

import io.jspex.Loops;
import java.util.function.IntConsumer;

/** A kernel that is one {@link Loops#forEach}. */
public abstract class CountedLoop implements LoopKernel {
  private final int count;

  protected CountedLoop(int count) {
    this.count = count;
  }

  /** It captures its arrays, as a GPU's kernel takes them as arguments: a field costs a load. */
  protected abstract IntConsumer body();

  @Override
  public final void run() {
    Loops.forEach(0, count, body());
  }

  @Override
  public final void runSerially() {
    IntConsumer body = body();
    for (int i = 0; i < count; i++) {
      body.accept(i);
    }
  }
}
