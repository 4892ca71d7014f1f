package io.jspex.internal.agent;

import io.jspex.internal.agent.rewrite.ChunkRewriter;
import io.jspex.internal.agent.rewrite.Marks;
import io.jspex.internal.agent.rewrite.ThreadRewriter;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.threads.ThreadSimulator;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;

/** Wires the simulator of threads and transactions to its rewriter. */
final class ThreadMode implements Mode {
  private final CodeRegistry code = new CodeRegistry();
  private final Marks marks;
  private final Transformer transformer;
  private final ThreadSimulator simulator;

  ThreadMode(Settings settings, Instrumentation instrumentation, boolean embedded) {
    marks = new Marks(settings);
    ThreadRewriter rewriter =
        ThreadSimulator.runsChunks(settings)
            ? new ChunkRewriter(code, marks)
            : new ThreadRewriter(code, marks);
    transformer = new Transformer(instrumentation, code, rewriter);
    instrumentation.addTransformer(transformer, true);
    try {
      simulator = new ThreadSimulator(settings, code, transformer, embedded);
    } catch (RuntimeException e) {
      transformer.restore();
      throw e;
    }
  }

  @Override
  public void start() {
    simulator.start();
  }

  @Override
  public void run(Runnable body) {
    simulator.run(body);
  }

  @Override
  public RunResult finish(Path folder) {
    marks.reportUnused(code);
    return simulator.finish();
  }

  @Override
  public List<String> detach() {
    return transformer.restore();
  }
}
