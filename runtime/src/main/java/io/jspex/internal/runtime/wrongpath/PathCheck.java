package io.jspex.internal.runtime.wrongpath;

import com.carrotsearch.hppc.ObjectArrayDeque;
import com.carrotsearch.hppc.ObjectObjectIdentityHashMap;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.interpret.Phantom;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compares an interpreted stretch of one thread's correct path with the ops that the running code
 * then reports. Instructions and accesses are compared as two sequences, since running code reports
 * a block's instructions together.
 */
public final class PathCheck {
  /** The findings for all threads. */
  public static final class Tally {
    private long instructions;
    private long accesses;
    private long mismatches;
    private String firstMismatch = "";

    public void addTo(Map<String, Object> figures, List<String> notes) {
      figures.put("checked_instructions", instructions);
      figures.put("checked_accesses", accesses);
      figures.put("check_mismatches", mismatches);
      String agreed =
          String.format(
              Locale.ROOT,
              "the interpreter agreed with the running code on %,d instructions and %,d accesses",
              instructions,
              accesses);
      notes.add(
          mismatches == 0
              ? agreed
              : agreed + ", and DIFFERED " + mismatches + " times; first " + firstMismatch);
    }
  }

  private record Run(MethodBody method, int place, int count) {}

  private record Access(@Nullable Object base, long offset, int bytes, boolean writes) {}

  private final Tally tally;
  private final ObjectArrayDeque<Run> runs = new ObjectArrayDeque<>();
  private final ObjectArrayDeque<Access> accesses = new ObjectArrayDeque<>();

  /** The real object that each phantom has turned out to be. */
  private final ObjectObjectIdentityHashMap<Phantom, Object> realised =
      new ObjectObjectIdentityHashMap<>();

  private int doneOfRun;
  private boolean endsInFault;
  private @Nullable Run latest;

  public PathCheck(Tally tally) {
    this.tally = tally;
  }

  void begin() {
    if (!accesses.isEmpty() || (!runs.isEmpty() && !mayGoUnreported())) {
      differ("the running code left out some ops");
    }
    forget();
  }

  /** A block that throws before its probe reports none of its instructions. */
  private boolean mayGoUnreported() {
    return endsInFault && runs.size() == 1 && accesses.isEmpty();
  }

  void expectRun(MethodBody method, int place, int count) {
    runs.addLast(new Run(method, place, count));
  }

  void expectAccess(@Nullable Object base, long offset, int bytes, boolean writes) {
    accesses.addLast(new Access(base, offset, bytes, writes));
  }

  void end(Stop stop) {
    endsInFault = stop == Stop.EXCEPTION || stop == Stop.BAD_ADDRESS;
  }

  public void instructions(long address, int count) {
    for (int i = 0; i < count && !runs.isEmpty(); i++) {
      Run run = runs.getFirst();
      latest = run;
      long ahead = (long) (run.place() + doneOfRun - i) * ReferenceSink.INSTRUCTION_BYTES;
      if (run.method().address() + ahead != address) {
        if (!mayGoUnreported()) {
          differ("the running code went elsewhere");
        }
        forget();
        return;
      }
      tally.instructions++;
      if (++doneOfRun == run.count()) {
        runs.removeFirst();
        doneOfRun = 0;
      }
    }
  }

  /** The base is as {@link io.jspex.internal.runtime.interpret.PathListener#read} has it. */
  public void access(Object base, long offset, int bytes, boolean writes) {
    if (accesses.isEmpty()) {
      return;
    }
    Access expected = accesses.removeFirst();
    Object meant = expected.base();
    if (meant instanceof Phantom phantom) {
      if (!realised.containsKey(phantom)) {
        realised.put(phantom, base);
      }
      meant = realised.get(phantom);
    }
    if (meant == base
        && expected.offset() == offset
        && expected.bytes() == bytes
        && expected.writes() == writes) {
      tally.accesses++;
    } else {
      differ("the running code accessed byte " + offset + " of a " + base.getClass().getTypeName());
      forget();
    }
  }

  private void differ(String how) {
    Run near = latest;
    if (tally.mismatches++ == 0 && near != null) {
      tally.firstMismatch = "near " + near.method().branchName(near.place()) + ", where " + how;
    }
  }

  /** Drops what is still expected. */
  public void forget() {
    runs.clear();
    accesses.clear();
    if (!realised.isEmpty()) {
      realised.clear();
    }
    doneOfRun = 0;
  }
}
