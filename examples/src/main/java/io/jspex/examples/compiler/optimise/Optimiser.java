package io.jspex.examples.compiler.optimise;

import io.jspex.examples.compiler.ir.Routine;
import java.util.List;

/** The order of the passes. */
public final class Optimiser {
  private Optimiser() {}

  /** {@code earlier} holds the unit's routines before this one, already optimised. */
  public static void optimise(Routine routine, List<Routine> earlier) {
    Inliner.run(routine, earlier);
    JumpOptimiser.run(routine);
    ConstantPropagation.run(routine);
    cleanUp(routine);
    InvariantMotion.run(routine);
    cleanUp(routine);
  }

  private static void cleanUp(Routine routine) {
    CommonExpressions.run(routine);
    DeadCode.run(routine);
    JumpOptimiser.run(routine);
  }
}
