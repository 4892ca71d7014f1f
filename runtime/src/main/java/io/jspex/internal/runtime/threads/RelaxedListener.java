package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.chunks.RelaxedCores;

/** Streams a thread's code to a core that waits for its accesses only when it synchronises. */
final class RelaxedListener extends PlainListener {
  private static final class Sink extends CoreSink {
    final RelaxedCores cores;

    /** Whether the coming accesses are volatile or atomic, so that the core waits for each. */
    boolean ordered;

    Sink(World world, GuestThread thread, RelaxedCores cores) {
      super(world, thread);
      this.cores = cores;
    }

    @Override
    public void execute(int instructions) {
      cores.execute(thread.model, instructions);
    }

    @Override
    public void access(long address, int size, boolean write, int site) {
      cores.access(thread.model, address, size, write, site);
      if (ordered) {
        cores.drain(thread.model);
      }
    }
  }

  private final Sink core;
  private boolean inIntrinsic;

  RelaxedListener(World world, GuestThread thread, RelaxedCores cores) {
    super(world, thread, new Sink(world, thread, cores));
    core = (Sink) sink();
  }

  @Override
  void drain() {
    core.cores.drain(core.thread.model);
  }

  @Override
  protected void synchronise() {
    super.synchronise();
    core.ordered = true;
  }

  @Override
  protected void access(Object object, long real, long offset, int size, boolean write, int site) {
    super.access(object, real, offset, size, write, site);
    core.ordered &= inIntrinsic;
  }

  @Override
  public void beginIntrinsic() {
    super.beginIntrinsic();
    inIntrinsic = true;
  }

  @Override
  public void endIntrinsic() {
    super.endIntrinsic();
    inIntrinsic = false;
    core.ordered = false;
  }
}
