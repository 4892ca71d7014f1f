package io.jspex.internal.runtime.threads;

import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;

/** Takes the ops of a thread's plain code that nothing is in the way of, on a blocking core. */
class CoreSink implements OpSink {
  final World world;
  final GuestThread thread;

  CoreSink(World world, GuestThread thread) {
    this.world = world;
    this.thread = thread;
  }

  @Override
  public void execute(int instructions) {
    world.machine.execute(thread.model, instructions);
  }

  @Override
  public void access(long address, int size, boolean write, int site) {
    thread.plain.perform(address, size, write, site);
  }

  @Override
  public long allocate(long bytes) {
    return world.machine.allocate(thread.model, bytes);
  }

  @Override
  public void enqueue(TaskDescriptor child) {
    throw new IllegalStateException("this machine has no task queue");
  }

  @Override
  public void unmodelledCall(int site) {
    world.machine.count(world.machine.chip.unmodelledCalls, site);
  }
}
