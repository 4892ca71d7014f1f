package io.jspex.internal.runtime.interpret;

import io.jspex.internal.runtime.code.MethodBody;

/** Hears what an interpreted path does, and steers it. */
public interface PathListener {
  /** Hears nothing, and lets each branch go the way of its operands. */
  PathListener SILENT =
      new PathListener() {
        @Override
        public void step(MethodBody method, int place) {}

        @Override
        public void retract() {}

        @Override
        public long read(Object base, long offset, int bytes, long addressTag) {
          return 0;
        }

        @Override
        public void write(Object base, long offset, int bytes, long addressTag) {}

        @Override
        public boolean takes(Branch branch, boolean byOperands) {
          return byOperands;
        }
      };

  /** An instruction begins. */
  void step(MethodBody method, int place);

  /** The latest instruction could not be executed after all. */
  void retract();

  /**
   * A load by the latest instruction.
   *
   * @param base an object, a {@link Phantom}, or the class that declares a static field
   * @param offset in the synthetic layout
   * @param addressTag the tags of the values that gave the address
   * @return the load's own tag, which must not be negative
   */
  long read(Object base, long offset, int bytes, long addressTag);

  void write(Object base, long offset, int bytes, long addressTag);

  /** Whether the path takes a branch, whose operands would have it taken or not. */
  boolean takes(Branch branch, boolean byOperands);
}
