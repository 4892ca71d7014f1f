package io.jspex.internal.runtime.observe;

import io.jspex.internal.hwmodel.memory.AddressSpace;
import io.jspex.internal.hwmodel.observe.Needs;
import io.jspex.internal.hwmodel.observe.Observation;
import io.jspex.internal.hwmodel.observe.ObservedMachine;
import io.jspex.internal.hwmodel.observe.Panel;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.result.RunResult;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.settings.UsageException;
import io.jspex.internal.hwmodel.trace.PathOrigin;
import io.jspex.internal.hwmodel.trace.TraceRecorder;
import io.jspex.internal.runtime.HostFigures;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.bridge.JspexSession;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.heap.RandomSeeds;
import io.jspex.internal.runtime.wrongpath.Companions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One observation of the JVM, from its start to its result. A model thread does all the work; if
 * that fails, recording stops and the program goes on unobserved.
 */
public final class Observer {
  /** A record is readable at the second look, so the last ones need a few. */
  private static final int IDLE_LOOKS_AT_END = 3;

  private static final long PATIENCE_MILLIS = 30_000;

  final JspexSession session = new JspexSession();
  final OpenRegions regions;

  private final CodeRegistry code;
  private final Panel panel;
  private final ObservedMachine machine;
  private final @Nullable TraceRecorder recorder;
  private final Translator translator;
  private final Interleaver interleaver;
  private final Thread modelThread;

  private final HostFigures host = new HostFigures();
  private final Map<String, Object> answers = Collections.synchronizedMap(new LinkedHashMap<>());
  private final int firstProbe = JspexProbes.firstFreeProbe;
  private volatile boolean finishing;

  /**
   * Prepares an observation.
   *
   * @throws UsageException if a file that the settings name cannot be used
   */
  public Observer(Settings settings, CodeRegistry code, ClassCoverage coverage, boolean attached) {
    this.code = code;
    String misfit = attached ? misfitOfAttach(settings) : null;
    if (misfit != null) {
      throw new UsageException(misfit);
    }
    Symbols symbols = new Symbols();
    panel =
        new Panel(
            settings,
            symbols,
            variant -> {
              String late = attached ? misfitOfAttach(variant) : null;
              return late != null ? late : PathOrigin.misfitOfVariant(settings, variant);
            });
    machine = panel.lead();
    Path trace = settings.file("trace.file");
    recorder = trace == null ? null : TraceRecorder.open(trace, settings, symbols, panel.sink());
    AddressSpace space = new AddressSpace(2 * machine.cores(), settings.integer("line_size"));
    Names names =
        new Names(
            new Guest(code, coverage, space),
            space,
            symbols,
            attached ? machine.cores() : 0,
            settings);

    translator =
        new Translator(
            panel, recorder == null ? panel.sink() : recorder, names, firstProbe, settings);
    boolean repeatable = settings.flag("observe.repeatable");
    if (repeatable || Companions.interpret(settings)) {
      session.companions =
          new Companions(settings, session, names.guest, coverage, names.code, firstProbe);
    }
    if (repeatable && !attached) {
      RandomSeeds.set(names.guest.layouts, settings.number("seed"));
      RandomSeeds.fixIterationOrder(names.guest.layouts, settings.number("seed"));
    }
    interleaver = new Interleaver(session, machine, translator, settings.number("observe.quantum"));
    regions = new OpenRegions(session, settings.choice("observe.regions").equals("auto"));
    modelThread = new Thread(topGroup(), this::model, "jspex-model");
    modelThread.setDaemon(true);
  }

  private static @Nullable String misfitOfAttach(Settings settings) {
    String need = Needs.wholeRun(settings);
    return need == null ? null : need + ", and an attach has missed the program's start";
  }

  private static Thread newHelper(Runnable work) {
    return new Thread(
        topGroup(),
        () -> {
          JspexProbes.enterHost();
          work.run();
        },
        "jspex-variants");
  }

  /** So that the program does not find a stranger in its own group. */
  private static ThreadGroup topGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  /** Makes {@link JspexProbes#enterHost} work, before any class is rewritten. */
  public void open() {
    session.modelThread = modelThread;
    // A thread may have cached its old channel just as the last attach left.
    JspexProbes.forget(null);
    JspexProbes.session = session;
    modelThread.start();
    panel.startHelpers(Observer::newHelper);
  }

  public void startRecording() {
    host.enterRegion();
    regions.startRecording();
  }

  public void stopRecording() {
    regions.stopRecording();
  }

  void answer(String key, Object value) {
    answers.put(key, value);
  }

  private void model() {
    JspexProbes.enterHost();
    try {
      int idleLooks = 0;
      while (idleLooks < IDLE_LOOKS_AT_END) {
        boolean last = finishing;
        if (interleaver.step()) {
          idleLooks = 0;
        } else {
          idleLooks = last ? idleLooks + 1 : 0;
          interleaver.idle();
        }
        if (machine.isOver() && session.recording) {
          regions.pauseAtLimit(translator.sawRegion());
        }
      }
    } catch (RuntimeException | Error e) {
      session.fail(e.toString());
      // Nobody is left to unlink the channels of ended threads, so no more may be made.
      disconnect();
    }
  }

  /** Stops recording, waits for the model to catch up, and writes the result's side files. */
  public RunResult finish(Path folder, List<String> sourceNotes) throws IOException {
    regions.stopRecording();
    finishing = true;
    List<String> notes = new ArrayList<>();
    try {
      modelThread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    host.leaveRegion();
    String failure = modelThread.isAlive() ? "the model did not finish" : session.failure;
    if (failure != null) {
      String reason =
          "jspex failed ("
              + failure
              + "), and the program went on unobserved; the counts cover only the time before";
      notes.add(reason);
      code.skip("io.jspex", "", reason);
    }
    if (recorder != null) {
      recorder.close();
      if (recorder.failure() != null) {
        notes.add("the trace was not written: " + recorder.failure());
      }
    }
    notes.addAll(sourceNotes);
    if (interleaver.crowdedContexts()) {
      notes.add(
          "there were more threads than contexts, and how they shared them DEPENDS ON THE HOST's"
              + " timing; cores sets their number");
    }
    Observation observation = panel.finish(variant -> null);
    observation.writeExtras(folder);
    Map<String, Object> figures = host.snapshot();
    figures.put("threads", interleaver.threadsSeen());
    if (translator.checksPaths) {
      translator.checked.addTo(figures, notes);
    }
    return observation.toResult(new LinkedHashMap<>(answers), code.skipped(), figures, notes);
  }

  /** Lets go of everything, once the classes have been restored. */
  public void close() {
    regions.stopRecording();
    finishing = true;
    panel.close();
    JspexProbes.firstFreeProbe = firstProbe + code.siteCount();
    disconnect();
  }

  private void disconnect() {
    if (JspexProbes.session == session) {
      JspexProbes.session = null;
      JspexProbes.forget(null);
    }
  }
}
