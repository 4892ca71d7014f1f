package io.jspex.internal.agent;

import io.jspex.internal.agent.rewrite.Marks;
import io.jspex.internal.agent.rewrite.SpeculationRewriter;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.runtime.GuestCalls;
import io.jspex.internal.runtime.Simulator;
import io.jspex.internal.runtime.bridge.JspexHooks;
import io.jspex.internal.runtime.code.CodeRegistry;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;

/** Wires the simulator of ordered tasks to its rewriter. */
final class TaskMode implements Mode {
  private final Instrumentation instrumentation;
  private final boolean embedded;
  private final CodeRegistry code = new CodeRegistry();
  private final Marks marks;
  private final Transformer transformer;
  private final Simulator simulator;

  TaskMode(Settings settings, Instrumentation instrumentation, boolean embedded) {
    this.instrumentation = instrumentation;
    this.embedded = embedded;
    marks = new Marks(settings);
    transformer = new Transformer(instrumentation, code, new SpeculationRewriter(code, marks));
    simulator = new Simulator(settings, code, transformer, embedded);
  }

  @Override
  public void start() {
    JspexHooks.regions = new GuestCalls(simulator, code);
    instrumentation.addTransformer(transformer, true);
    if (embedded) {
      // The program's classes are loaded already.
      transformer.coverLoadedClasses();
    }
    JspexHooks.setUpThread = Thread.currentThread();
  }

  @Override
  public RunResult finish(Path folder) {
    marks.reportUnused(code);
    return simulator.finish();
  }

  @Override
  public List<String> detach() {
    JspexHooks.setUpThread = null;
    return transformer.restore();
  }
}
