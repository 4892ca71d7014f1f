package io.jspex.internal.hwmodel.chunks;

/**
 * A thread's code as a core drives it. It runs ahead of what has committed, with all its accesses
 * going through {@link AccessQueues}. A slot numbers a checkpoint, and the chunk that starts there.
 */
public interface ChunkBody {
  /** Why {@link #compute} returned. */
  enum Next {
    /** It ran as many instructions as it was allowed. */
    MORE,
    /** The next instruction accesses memory, allocates, or releases a lock. */
    ACCESS,
    /** A lock is about to be taken. */
    ACQUIRE,
    /** A turn of a loop has just ended that only read, and changed nothing. */
    SPIN,
    /** The next instruction cannot run speculatively. */
    STOP
  }

  /** What {@link #access} did. */
  enum Effect {
    DONE,
    ACQUIRED,
    RELEASED,
    /** Another thread has the lock, whose word has been loaded. Nothing else has changed. */
    HELD,
    STOP
  }

  /** What a loop that the thread has been let past would do now. */
  enum Recheck {
    CLOSED,
    /** It ends in the very state that was assumed. */
    OPEN,
    /** It ends in another state. */
    ELSEWHERE
  }

  /** Runs instructions that touch no memory. */
  Next compute(int most);

  /** Takes the step that {@link #compute} stopped before. */
  Effect access();

  /** The instructions of the latest {@link #compute}, {@link #access} or {@link #recheck}. */
  int executed();

  /** Why the latest step was a stop. */
  Halt halt();

  /** The line of the next instruction. */
  int site();

  void checkpoint(int slot);

  void restore(int slot);

  /** After a spin, the instructions in one turn; or 0 if another turn has to show that. */
  int turnLength();

  /** After a spin, goes on as if the loop had ended. False if it has no end to assume. */
  boolean leaveSpin();

  /** Runs that loop's turn again as the chunk in a slot, and then returns to where it was. */
  Recheck recheck(int slot);

  /** The chunk is to take effect in the thread's next turn, which comes before any other event. */
  void commit(int slot, int instructions);

  /** Names the field or array of a chunk's load, by the number that the load was given. */
  String locationOf(int slot, int load);
}
