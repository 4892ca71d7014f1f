package io.jspex.internal.hwmodel.loops.gpu;

import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.value.ContextPredictor;
import io.jspex.internal.hwmodel.value.LastValuePredictor;
import io.jspex.internal.hwmodel.value.SelectingPredictor;
import io.jspex.internal.hwmodel.value.StridePredictor;
import io.jspex.internal.hwmodel.value.ValuePredictor;
import java.util.List;
import java.util.Random;

/** The predictors that the settings choose, and what they cost in stages 1 and 3. */
final class Prediction {
  /** To compare a guess, and to branch. */
  private static final int COMPARE_INSTRUCTIONS = 2;

  /** One for each speculative thread of a step. */
  final List<String> ways;

  final int wayCount;
  final int lookahead;
  final boolean injected;

  private final boolean free;
  private final boolean hardware;
  private final int contextEntries;
  private final int stageInstructions;
  private final int commitInstructions;
  private final int tableInstructions;
  private final int hardwareSlots;
  private final double accuracy;
  private final Random random;

  Prediction(Settings settings) {
    String name = settings.choice("gpu_values.predictor");
    ways = name.equals("hybrid") ? List.of("stride", "last-value", "context") : List.of(name);
    wayCount = ways.size();
    lookahead = settings.integer("gpu_values.lookahead");
    injected = name.equals("injected");
    accuracy = settings.fraction("gpu_values.injected_accuracy");
    random = new Random(settings.number("seed"));
    free = !settings.flag("gpu.overheads");
    hardware = settings.flag("gpu_values.hardware");
    contextEntries = settings.integer("gpu_values.context_entries");
    stageInstructions = settings.integer("gpu_values.stage_instructions");
    commitInstructions = settings.integer("gpu_values.commit_instructions");
    int last = settings.integer("gpu_values.last_value_instructions");
    int stride = settings.integer("gpu_values.stride_instructions");
    int context = settings.integer("gpu_values.context_instructions");
    tableInstructions =
        switch (name) {
          case "last-value" -> last;
          case "context" -> context;
          case "hybrid" -> last + stride + context;
          case "complex" ->
              last + stride + context + settings.integer("gpu_values.selection_instructions");
          default -> stride;
        };
    hardwareSlots =
        settings.integer("gpu_values.hardware_instructions") * (name.equals("complex") ? 2 : 1);
  }

  ValuePredictor[] newPredictors() {
    ValuePredictor[] predictors = new ValuePredictor[wayCount];
    for (int way = 0; way < wayCount; way++) {
      predictors[way] =
          switch (ways.get(way)) {
            case "last-value" -> new LastValuePredictor();
            case "context" -> new ContextPredictor(contextEntries);
            case "complex" ->
                new SelectingPredictor(
                    new StridePredictor(),
                    new LastValuePredictor(),
                    new ContextPredictor(contextEntries));
            default -> new StridePredictor();
          };
    }
    return predictors;
  }

  /** The truth as often as the settings say, and otherwise a value that differs in one bit. */
  long inject(long actual) {
    return random.nextDouble() < accuracy ? actual : actual ^ 1;
  }

  /** Charges stage 1 of a round with so many live-ins and speculative steps. */
  void prepare(WarpCost cost, long inputs, long steps, boolean coupled) {
    if (free) {
      return;
    }
    long guesses = inputs * steps;
    cost.execute(
        hardware ? guesses * hardwareSlots : stageInstructions + guesses * tableInstructions);
    if (coupled) {
      cost.fetch(1); // The neighbours' tags.
    }
  }

  /** The same for stage 3. */
  void verify(WarpCost cost, long inputs, long steps) {
    long guesses = inputs * steps;
    long software =
        stageInstructions
            + steps * commitInstructions
            + guesses * (wayCount * COMPARE_INSTRUCTIONS + tableInstructions);
    cost.execute(free ? 0 : hardware ? guesses * hardwareSlots : software);
  }
}
