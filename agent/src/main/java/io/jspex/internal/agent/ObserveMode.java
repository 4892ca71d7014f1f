package io.jspex.internal.agent;

import io.jspex.internal.agent.rewrite.ClassRewriter;
import io.jspex.internal.agent.rewrite.Marks;
import io.jspex.internal.agent.rewrite.ObservationRewriter;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.heap.IdentityHashes;
import io.jspex.internal.runtime.observe.ObservedCalls;
import io.jspex.internal.runtime.observe.Observer;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;

/** Wires the observer to the rewriter, for a whole run or for an attach's window. */
final class ObserveMode implements Mode {
  private static final String ALREADY_RUNNING =
      "methods that were already running at attach time are not seen until they are called again";

  private final Instrumentation instrumentation;
  private final boolean attached;
  private final CodeRegistry code = new CodeRegistry();
  private final Marks marks;
  private final Observer observer;
  private final Transformer transformer;

  ObserveMode(Settings settings, Instrumentation instrumentation, boolean attached) {
    this.instrumentation = instrumentation;
    this.attached = attached;
    if (settings.flag("observe.repeatable")) {
      for (Class<?> type : instrumentation.getAllLoadedClasses()) {
        IdentityHashes.ofClass(type);
      }
    }
    marks = new Marks(settings);
    ClassRewriter rewriter =
        new ObservationRewriter(code, marks, settings, JspexProbes.firstFreeProbe, attached);
    transformer = new Transformer(instrumentation, code, rewriter);
    observer = new Observer(settings, code, transformer, attached);
  }

  @Override
  public void start() {
    JspexHooks.regions = new ObservedCalls(observer);
    observer.open();
    JspexProbes.enterHost();
    try {
      instrumentation.addTransformer(transformer, true);
      transformer.coverLoadedClasses();
      observer.startRecording();
    } finally {
      JspexProbes.leaveHost();
    }
  }

  @Override
  public void run(Runnable body) {
    try {
      Mode.super.run(body);
    } finally {
      observer.stopRecording();
    }
  }

  @Override
  public RunResult finish(Path folder) throws IOException {
    observer.stopRecording();
    marks.reportUnused(code);
    transformer.reportMissedClasses();
    return observer.finish(folder, attached ? List.of(ALREADY_RUNNING) : List.of());
  }

  @Override
  public List<String> detach() {
    observer.stopRecording();
    try {
      return transformer.restore();
    } finally {
      observer.close();
    }
  }
}
