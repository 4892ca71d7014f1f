package io.jspex.internal.runtime.wrongpath;

import io.jspex.internal.hwmodel.branch.BranchPredictor;
import io.jspex.internal.hwmodel.branch.BranchPredictors;
import io.jspex.internal.hwmodel.observe.BranchProfile;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.bridge.JspexCompanion;
import io.jspex.internal.runtime.bridge.JspexFrame;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.heap.IdentityHashes;
import io.jspex.internal.runtime.interpret.Branch;
import io.jspex.internal.runtime.interpret.Bytecode;
import io.jspex.internal.runtime.interpret.Interpreter;
import io.jspex.internal.runtime.interpret.PathListener;
import io.jspex.internal.runtime.interpret.Phantom;
import org.jspecify.annotations.Nullable;

/**
 * One thread's branch predictor, and its wrong paths, as spex ran them in "Cache Behavior in the
 * Presence of Speculative Execution: The Benefits of Misprediction", Pierce, 1995.
 *
 * <p>After a misprediction, exactly {@code wrongpath.depth} instructions run unless something stops
 * them. Branches among them follow the predictor and do not train it, not even its history. The
 * mispredicted branch trains it afterwards.
 */
final class Companion implements JspexCompanion, PathListener {
  private static final int RECENT = 1 << 13;
  private static final int TRAITS_SHIFT = 3;

  // What a profile says of a branch; zero until it has been asked.
  private static final byte USUALLY_TAKEN = 1;
  private static final byte USUALLY_NOT_TAKEN = 2;
  private static final byte NOT_IN_PROFILE = 3;

  private final Companions shared;
  private final BranchPredictor predictor;
  private final Interpreter wrongPaths;
  private final Interpreter correctPaths;
  private final PathRecords records = new PathRecords();

  // By the low bits of their sites. Asking a site itself would miss in the host's cache.
  private final int[] recentMethods = new int[RECENT];
  private final int[] recentBranches = new int[RECENT];

  /** A branch's address, above a byte with its traits and the orders at which it jumps. */
  private final long[] factsOfBranches = new long[RECENT];

  private final int depth;
  private final int checkedLength;
  private final boolean hidesUnhashed;

  /** Whether a prediction may run the JDK's code, which has to be kept out of the records. */
  private final boolean predictsAsHost;

  private boolean onCorrectPath;
  private int loads;
  private int branches;

  /** The coming branches that the latest check has covered. */
  private int branchesChecked;

  Companion(Companions shared) {
    this.shared = shared;
    Settings settings = shared.settings;
    predictor = BranchPredictors.create(settings);
    predictsAsHost = predictor.isPlugged() || shared.profile != null;

    depth = settings.integer("wrongpath.depth");
    checkedLength = settings.integer("wrongpath.check");
    hidesUnhashed =
        settings.flag("observe.repeatable") && !settings.flag("wrongpath.places_objects");
    Interpreter.Options options =
        new Interpreter.Options(
            shared.firstSite,
            settings.choice("wrongpath.returns").equals("follow"),
            settings.choice("wrongpath.switches").equals("follow"),
            settings.choice("wrongpath.out_of_bounds").equals("touch"));
    wrongPaths = new Interpreter(shared.resolver, options, this);
    correctPaths =
        new Interpreter(
            shared.resolver, new Interpreter.Options(shared.firstSite, true, true, false), this);
  }

  @Override
  public void entered(int method) {
    int slot = method & (RECENT - 1);
    if (recentMethods[slot] != method && method > shared.firstSite) {
      shared.codeSpace.addressOf(((Bytecode) shared.site(method)).body);
      recentMethods[slot] = method;
    }
  }

  @Override
  public void branching(int site, int order, @Nullable JspexFrame frame) {
    if (site <= shared.firstSite) {
      // In a method that has been running since an earlier attach.
      return;
    }
    int slot = site & (RECENT - 1);
    if (recentBranches[slot] == site) {
      long facts = factsOfBranches[slot];
      boolean jumps = (facts >> (order + 1) & 1) != 0;
      long address = facts >>> Byte.SIZE;
      if (predictor.predict(address, (int) facts >> TRAITS_SHIFT & 3) == jumps) {
        predictor.train(address, jumps);
        return;
      }
    }
    branchSlowly((Branch) shared.site(site), site, order, frame);
  }

  private void branchSlowly(Branch branch, int site, int order, @Nullable JspexFrame frame) {
    if (!predictsAsHost && checkedLength == 0) {
      recentBranches[site & (RECENT - 1)] = site;
      factsOfBranches[site & (RECENT - 1)] =
          addressOf(branch) << Byte.SIZE | branch.traits << TRAITS_SHIFT | branch.takenOrders;
    }
    boolean taken = branch.isTakenAt(order);
    try {
      if (depth > 0) {
        if (predicts(branch) != taken) {
          follow(frame, branch, taken, false);
        }
        train(branch, taken);
      }
      if (checkedLength > 0 && branchesChecked-- == 0) {
        branchesChecked = 0;
        follow(frame, branch, taken, true);
        branchesChecked = branches;
      }
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      fail(e);
    }
  }

  private void fail(Throwable cause) {
    JspexProbes.enterHost();
    try {
      shared.session.fail(cause.toString());
    } finally {
      JspexProbes.leaveHost();
    }
  }

  private long addressOf(Branch branch) {
    if (branch.address == 0) {
      branch.address =
          shared.codeSpace.addressOf(branch.code.body)
              + (long) branch.place * ReferenceSink.INSTRUCTION_BYTES;
    }
    return branch.address;
  }

  private boolean predicts(Branch branch) {
    if (!predictsAsHost) {
      return predictor.predict(addressOf(branch), branch.traits);
    }
    JspexProbes.enterHost();
    try {
      boolean predicted = predictor.predict(addressOf(branch), branch.traits);
      byte bias = biasOf(branch);
      return bias == NOT_IN_PROFILE ? predicted : bias == USUALLY_TAKEN;
    } finally {
      JspexProbes.leaveHost();
    }
  }

  private byte biasOf(Branch branch) {
    if (branch.bias == 0) {
      BranchProfile profile = shared.profile;
      Boolean usual =
          profile == null ? null : profile.usualWay(branch.code.body.branchName(branch.place));
      branch.bias = usual == null ? NOT_IN_PROFILE : usual ? USUALLY_TAKEN : USUALLY_NOT_TAKEN;
    }
    return branch.bias;
  }

  private void train(Branch branch, boolean taken) {
    if (predictsAsHost) {
      JspexProbes.enterHost();
    }
    try {
      predictor.train(addressOf(branch), taken);
    } finally {
      if (predictsAsHost) {
        JspexProbes.leaveHost();
      }
    }
  }

  private void follow(@Nullable JspexFrame frame, Branch branch, boolean taken, boolean correct) {
    onCorrectPath = correct;
    loads = 0;
    branches = 0;
    records.start(taken, correct);
    Stop stop = Stop.NO_FRAME;
    JspexProbes.enterHost();
    try {
      if (frame != null) {
        stop =
            correct
                ? correctPaths.run(frame, branch, taken, checkedLength)
                : wrongPaths.run(frame, branch, !taken, depth);
      }
    } catch (StackOverflowError e) {
      // The program is near the end of its stack, and may well get by.
      records.start(taken, correct);
      branches = 0;
    } finally {
      JspexProbes.leaveHost();
    }
    records.send(stop, branches);
  }

  @Override
  public void step(MethodBody method, int place) {
    records.step(method, place);
  }

  @Override
  public void retract() {
    records.retract();
  }

  @Override
  public long read(Object base, long offset, int bytes, long addressTag) {
    records.access(shown(base), offset, bytes, false, addressTag);
    return PathRecords.bitOf(loads++);
  }

  @Override
  public void write(Object base, long offset, int bytes, long addressTag) {
    records.access(shown(base), offset, bytes, true, addressTag);
  }

  /** An object with no hash has no address either, and to look it up would give it a hash. */
  private @Nullable Object shown(Object base) {
    return hidesUnhashed
            && !onCorrectPath
            && !(base instanceof Phantom)
            && IdentityHashes.hasNone(base)
        ? null
        : base;
  }

  @Override
  public boolean takes(Branch branch, boolean byOperands) {
    branches++;
    return onCorrectPath ? byOperands : predicts(branch);
  }
}
