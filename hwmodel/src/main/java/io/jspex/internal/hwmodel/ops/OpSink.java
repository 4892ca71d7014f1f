package io.jspex.internal.hwmodel.ops;

/** Takes the ops of code that runs once, without speculation, as they happen. */
public interface OpSink {
  void execute(int instructions);

  /** A load or store, after its instruction has been counted. It lies within one cache line. */
  void access(long address, int size, boolean write, int site);

  /** Returns the address of the new object. */
  long allocate(long bytes);

  void enqueue(TaskDescriptor child);

  /** A call into code whose instructions and accesses are not seen. */
  void unmodelledCall(int site);
}
