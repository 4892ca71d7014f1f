package io.jspex.internal.hwmodel.wrongpath;

/** Stands in for an out-of-order core: says how far a wrong path gets before it is squashed. */
interface IssueRule {
  /** Whether an instruction that is fetched in this cycle enters the window. */
  boolean enters(long cycle, long resolution);

  /** Whether the branch has resolved when the access at this place of the path issues. */
  boolean isResolved(int place, long cycle, long resolution);

  /** Whether later instructions get a load's value. */
  boolean delivers(boolean missed, boolean resolved, long done, long resolution);

  /**
   * Every load issues, as in "Cache Behavior in the Presence of Speculative Execution: The Benefits
   * of Misprediction", Pierce, 1995, section 3.3.3. The thesis has no time.
   */
  record All() implements IssueRule {
    @Override
    public boolean enters(long cycle, long resolution) {
      return true;
    }

    @Override
    public boolean isResolved(int place, long cycle, long resolution) {
      return false;
    }

    @Override
    public boolean delivers(boolean missed, boolean resolved, long done, long resolution) {
      return true;
    }
  }

  /**
   * Instructions enter until the branch resolves, and a load that then still waits for a miss dies.
   * One that waits only for hits issues late, as in "System and Method for Cache Replacement",
   * Sendag, Yilmazer and Uht, 2010, figure 9. The patent has a whole core instead of this rule.
   */
  record Timed() implements IssueRule {
    @Override
    public boolean enters(long cycle, long resolution) {
      return cycle < resolution;
    }

    @Override
    public boolean isResolved(int place, long cycle, long resolution) {
      return cycle >= resolution;
    }

    @Override
    public boolean delivers(boolean missed, boolean resolved, long done, long resolution) {
      return !missed || done <= resolution;
    }
  }

  /**
   * Loads whose addresses are ready go on issuing after the branch has resolved, but write no
   * register: "The Impact of Incorrectly Speculated Memory Operations in a Multithreaded
   * Architecture", Sendag, Chen and Lilja, 2005, section 3.1. Here the branch resolves after a
   * fixed number of instructions, and no miss is back by then.
   *
   * @param lateHitsDeliver departs from the paper, for bytecode that loads again and again what
   *     compiled code keeps in a register
   */
  record Ready(int resolvedAfter, boolean lateHitsDeliver) implements IssueRule {
    @Override
    public boolean enters(long cycle, long resolution) {
      return true;
    }

    @Override
    public boolean isResolved(int place, long cycle, long resolution) {
      return place >= resolvedAfter;
    }

    @Override
    public boolean delivers(boolean missed, boolean resolved, long done, long resolution) {
      return !missed && (!resolved || lateHitsDeliver);
    }
  }
}
