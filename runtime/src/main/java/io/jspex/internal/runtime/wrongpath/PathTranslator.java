package io.jspex.internal.runtime.wrongpath;

import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.wrongpath.Stop;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.interpret.Phantom;
import org.jspecify.annotations.Nullable;

/** Turns the records of one thread's interpreted paths into ops, on the model thread. */
public final class PathTranslator {
  private static final Stop[] STOPS = Stop.values();

  /** What a translator needs from the one that translates the correct path. */
  public interface Context {
    /** Reports the outcome of the thread's latest branch, and returns that branch's line. */
    int resolveBranch(boolean taken);

    /** The address of an object, or zero if it has none and is not to get one. */
    long addressOf(Object object);

    /** Where an object would lie that the thread allocated after so many other bytes. */
    long nextAddress(long bytesBefore, long bytes);

    void deliver(WrongPath path);
  }

  private final Context context;
  private final PathCheck check;
  private final WrongPath path = new WrongPath();
  private boolean checking;
  private long needs;
  private int loads;

  public PathTranslator(Context context, PathCheck check) {
    this.context = context;
    this.check = check;
  }

  public void translate(int id, @Nullable Object subject, long number) {
    switch (id) {
      case PathRecords.START -> {
        path.clear(context.resolveBranch((number & PathRecords.TAKEN) != 0));
        checking = (number & PathRecords.CORRECT) != 0;
        loads = 0;
        needs = 0;
        if (checking) {
          check.begin();
        }
      }
      case PathRecords.RUN -> {
        if (subject instanceof MethodBody method) {
          run(method, (int) (number >> PathRecords.COUNT_BITS), (char) number);
        }
      }
      case PathRecords.NEEDS_LOW -> needs |= number;
      case PathRecords.NEEDS_HIGH -> needs |= number << Integer.SIZE;
      case PathRecords.END -> {
        path.stop = STOPS[(byte) number];
        path.branches = (int) (number >> PathRecords.STOP_BITS);
        if (checking) {
          check.end(path.stop);
        } else {
          context.deliver(path);
        }
      }
      default -> access(id - PathRecords.ACCESS, subject, number);
    }
  }

  private void run(MethodBody method, int place, int count) {
    if (checking) {
      check.expectRun(method, place, count);
    } else {
      path.addInstructions(
          method.address() + (long) place * ReferenceSink.INSTRUCTION_BYTES, count);
    }
  }

  private void access(int form, @Nullable Object base, long offset) {
    boolean writes = (form & PathRecords.WRITES) != 0;
    int bytes = 1 << (form & ~PathRecords.WRITES);
    long needed = needs;
    needs = 0;
    if (checking) {
      check.expectAccess(base, offset, bytes, writes);
      return;
    }
    long bit = writes ? 0 : PathRecords.bitOf(loads++);
    long start =
        base instanceof Phantom phantom
            ? context.nextAddress(phantom.bytesBefore, phantom.bytes)
            : base == null ? 0 : context.addressOf(base);
    // Only an index far outside its array gives a negative address, which no machine has.
    if (start == 0 || start + offset < 0) {
      path.unplaced++;
    } else if (writes) {
      path.addWrite(start + offset, bytes, needed);
    } else {
      path.addRead(start + offset, bytes, needed, bit);
    }
  }
}
