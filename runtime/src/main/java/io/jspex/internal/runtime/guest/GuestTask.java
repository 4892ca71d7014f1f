package io.jspex.internal.runtime.guest;

import io.jspex.internal.hwmodel.ops.Execution;
import io.jspex.internal.hwmodel.ops.OpSink;
import io.jspex.internal.hwmodel.ops.TaskDescriptor;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexListener;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A task of the guest's: a lambda, or a call of a task method with its arguments. */
public final class GuestTask implements TaskDescriptor {
  /** The region that a task belongs to. */
  public interface Runner {
    Execution start(GuestTask task);

    boolean runIrrevocably(GuestTask task, OpSink sink);

    long addressOf(Object object);
  }

  /** Null for a task that no machine will be given. */
  private final @Nullable Runner runner;

  private final long timestamp;
  private final int site;
  private final int argumentWords;
  private final @Nullable LongConsumer lambda;
  private final @Nullable Runnable call;
  private int realm;
  private boolean isIteration;
  private boolean hinted;
  private long hint;
  private @Nullable Object hintObject;

  public GuestTask(
      @Nullable Runner runner,
      long timestamp,
      int site,
      int argumentWords,
      @Nullable LongConsumer lambda,
      @Nullable Runnable call) {
    this.runner = runner;
    this.timestamp = timestamp;
    this.site = site;
    this.argumentWords = argumentWords;
    this.lambda = lambda;
    this.call = call;
  }

  /** The object's address is the hint, if there is an object. */
  public void setHint(long value, @Nullable Object object) {
    hinted = true;
    hint = value;
    hintObject = object;
  }

  /** Its timestamp is its number in a loop. */
  public void makeIteration() {
    isIteration = true;
  }

  public boolean isIteration() {
    return isIteration;
  }

  public void setRealm(int number) {
    realm = number;
  }

  @Override
  public int realm() {
    return realm;
  }

  /** Runs the body on this thread, with its hooks going to a listener. */
  public void run(JspexListener listener) {
    JspexHooks.listener = listener;
    JspexHooks.hostDepth = 0;
    JspexHooks.guest = Thread.currentThread();
    JspexHooks.dispatching = isCall();
    try {
      runBody();
    } finally {
      JspexHooks.guest = null;
    }
  }

  /** Whether the body is a task method, whose prologue has to be told to let the call in. */
  public boolean isCall() {
    return call != null;
  }

  /** The object that holds the task's code and arguments. */
  public Object body() {
    return call != null ? call : Objects.requireNonNull(lambda);
  }

  public void runBody() {
    if (call != null) {
      call.run();
    } else if (lambda != null) {
      lambda.accept(timestamp);
    }
  }

  @Override
  public long timestamp() {
    return timestamp;
  }

  @Override
  public boolean hasHint() {
    return hinted;
  }

  @Override
  public long hint() {
    return hintObject == null ? hint : Objects.requireNonNull(runner).addressOf(hintObject);
  }

  @Override
  public int argumentWords() {
    return argumentWords;
  }

  @Override
  public int site() {
    return site;
  }

  @Override
  public Execution start() {
    return Objects.requireNonNull(runner).start(this);
  }

  @Override
  public boolean runIrrevocably(OpSink sink) {
    return Objects.requireNonNull(runner).runIrrevocably(this, sink);
  }
}
