package io.jspex.internal.cli.sweep.table;

import io.jspex.internal.cli.sweep.plan.Axis;
import io.jspex.internal.cli.sweep.plan.Point;
import io.jspex.internal.cli.sweep.table.Speedups.Spread;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Speedup against one axis: the mean over the seeds, and a bar from the lowest to the highest. */
final class SpeedupPlot {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  static final int MOST_SERIES = COLOURS.size();

  private static final int WIDTH = 720;
  private static final int LEFT = 72;
  private static final int RIGHT = WIDTH - 28;
  private static final int TOP = 84;
  private static final int BOTTOM = 400;
  private static final int INSET = 28;
  private static final int LINE_HEIGHT = 18;
  private static final int CHARACTER_WIDTH = 7;
  private static final int LONGEST_TICK = 16;
  private static final int LONGEST_LINE = 88;
  private static final String MIDDLE = "text-anchor='middle'";
  private static final String END = "text-anchor='end'";
  private static final String FAINT = "fill='#666'";
  private static final String DASHED = "stroke='#888' stroke-dasharray='5 4'";

  /** One line of the plot, by the value on the x axis. */
  record Series(String name, Map<String, Spread> spreads) {}

  private final Svg svg = new Svg();
  private final Comparison comparison;
  private final List<Series> series;
  private final List<Spread> spreads;
  private final boolean isNumeric;
  private final Scale xs;
  private final Scale ys;

  /** At least one of the series must have a speedup. */
  SpeedupPlot(Comparison comparison, List<Series> series) {
    this.comparison = comparison;
    this.series = series;
    spreads = series.stream().flatMap(line -> line.spreads.values().stream()).toList();
    List<String> values = comparison.values();
    isNumeric = values.stream().allMatch(value -> Scale.magnitude(value).isPresent());
    double first = position(values.get(0));
    double last = position(values.get(values.size() - 1));
    xs =
        isNumeric
            ? new Scale(first, last, first > 0 && last / first >= Scale.WIDE_SPAN)
            : new Scale(first - 0.5, last + 0.5, false);
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    all.accept(1);
    spreads.forEach(spread -> all.combine(spread.statistics()));
    boolean isWide = xs.isLogarithmic() && all.getMax() / all.getMin() >= Scale.WIDE_SPAN;
    ys = Scale.around(all.getMin(), all.getMax(), isWide);
  }

  String render(String subject) {
    boolean isOwn =
        series.size() > 1 && comparison.baseline().keySet().equals(Set.of(comparison.across()));
    String title =
        "Speedup over " + (isOwn ? "each line's own " : "") + Point.describe(comparison.baseline());
    svg.text(LEFT, 26, shortened(title, LONGEST_LINE * 2 / 3), "font-size='16' font-weight='bold'");
    svg.text(LEFT, 46, shortened(subject, LONGEST_LINE), "");
    svg.text(LEFT, 64, explanation(), FAINT);
    drawSpeedupAxis();
    int y = drawAcrossAxis();
    for (int i = 0; i < series.size(); i++) {
      draw(i);
      if (!series.get(i).name.isEmpty()) {
        y += LINE_HEIGHT;
        svg.dot(LEFT + 10, y - 4, 4, "fill='" + COLOURS.get(i) + "'", series.get(i).name);
        svg.text(LEFT + 28, y, shortened(series.get(i).name, LONGEST_LINE), "");
      }
    }
    if (drawLinearSpeedup()) {
      y += LINE_HEIGHT;
      svg.line(LEFT, y - 4, LEFT + 22, y - 4, DASHED);
      svg.text(LEFT + 28, y, "linear speedup", "");
    }
    int lacking = spreads.stream().mapToInt(at -> at.seeds() - at.speedups().size()).sum();
    if (lacking > 0) {
      y += LINE_HEIGHT;
      String warning = "Points without a speedup, left out: " + lacking + ". See sweep.csv.";
      svg.text(LEFT, y, warning + " A hollow dot lacks some seeds.", "fill='#b00020'");
    }
    return svg.render(WIDTH, y + LINE_HEIGHT, title + ": " + subject);
  }

  private String explanation() {
    int seeds = spreads.get(0).seeds();
    return "The baseline's cycles divided by the point's. "
        + (seeds == 1 ? "One seed." : "Mean of " + seeds + " seeds; bars from lowest to highest.");
  }

  private void drawSpeedupAxis() {
    for (BigDecimal tick : ys.ticks()) {
      double y = y(tick.doubleValue());
      svg.line(LEFT, y, RIGHT, y, "stroke='#e4e4e4'");
      svg.text(LEFT - 8, y + 4, tick.toPlainString(), END);
    }
    svg.line(LEFT, y(1), RIGHT, y(1), "stroke='#aaa'");
    svg.line(LEFT, TOP, LEFT, BOTTOM, "stroke='#222'");
    svg.turnedText(20, (TOP + BOTTOM) / 2.0, -90, "speedup" + note(ys), MIDDLE);
  }

  /** Returns how far down the axis reaches. */
  private int drawAcrossAxis() {
    svg.line(LEFT, BOTTOM, RIGHT, BOTTOM, "stroke='#222'");
    List<String> values = comparison.values();
    int longest = values.stream().mapToInt(String::length).max().orElse(0);
    boolean isTurned = !isNumeric && longest * CHARACTER_WIDTH * values.size() > RIGHT - LEFT;
    double free = 0;
    for (String value : values) {
      double x = x(value);
      svg.line(x, BOTTOM, x, BOTTOM + 5, "stroke='#222'");
      double half = (value.length() + 1) * CHARACTER_WIDTH / 2.0;
      if (isTurned) {
        svg.turnedText(x + 4, BOTTOM + 16, -35, shortened(value, LONGEST_TICK), END);
      } else if (x - half >= free || !isNumeric) {
        svg.text(x, BOTTOM + 19, value, MIDDLE);
        free = x + half;
      }
    }
    int y = BOTTOM + (isTurned ? 100 : 40);
    svg.text((LEFT + RIGHT) / 2.0, y, comparison.across() + note(xs), MIDDLE);
    return y;
  }

  private void draw(int index) {
    String colour = COLOURS.get(index);
    String stroke = "stroke='" + colour + "' stroke-width='1.5'";
    // Side by side, so that one series' bars do not hide another's.
    double shift = (index - (series.size() - 1) / 2.0) * (isNumeric ? 3 : 12);
    double[] previous = null;
    for (String value : comparison.values()) {
      Spread spread = series.get(index).spreads.get(value);
      if (spread == null || spread.speedups().isEmpty()) {
        previous = null;
        continue;
      }
      DoubleSummaryStatistics seeds = spread.statistics();
      double x = x(value) + shift;
      double y = y(seeds.getAverage());
      if (previous != null && isNumeric) {
        svg.line(previous[0], previous[1], x, y, stroke);
      }
      previous = new double[] {x, y};
      if (seeds.getMax() > seeds.getMin()) {
        svg.line(x, y(seeds.getMin()), x, y(seeds.getMax()), stroke);
        svg.line(x - 5, y(seeds.getMin()), x + 5, y(seeds.getMin()), stroke);
        svg.line(x - 5, y(seeds.getMax()), x + 5, y(seeds.getMax()), stroke);
      }
      String fill = seeds.getCount() < spread.seeds() ? "white" : colour;
      String tooltip =
          String.format(
              Locale.ROOT,
              "%s: %.4g (%.4g to %.4g)",
              Point.describe(spread.labels()),
              seeds.getAverage(),
              seeds.getMin(),
              seeds.getMax());
      svg.dot(x, y, 2.5, stroke + " fill='" + fill + "'", tooltip);
    }
  }

  /** Draws it only where it is a straight line from the baseline. */
  private boolean drawLinearSpeedup() {
    String fewest = comparison.values().get(0);
    if (!isNumeric
        || !comparison.across().equals(Axis.CORES)
        || !comparison.baseline().equals(Map.of(Axis.CORES, fewest))
        || xs.isLogarithmic() != ys.isLogarithmic()) {
      return false;
    }
    double speedup = Math.min(xs.high() / xs.low(), ys.high());
    svg.line(x(xs.low()), y(1), x(xs.low() * speedup), y(speedup), DASHED);
    return true;
  }

  private double position(String value) {
    return isNumeric ? Scale.magnitude(value).orElseThrow() : comparison.values().indexOf(value);
  }

  private double x(String value) {
    return x(position(value));
  }

  private double x(double position) {
    return LEFT + INSET + xs.share(position) * (RIGHT - LEFT - 2 * INSET);
  }

  private double y(double speedup) {
    return BOTTOM - ys.share(speedup) * (BOTTOM - TOP);
  }

  private static String note(Scale scale) {
    return scale.isLogarithmic() ? " (log scale)" : "";
  }

  /** Keeps both ends, since file names differ at the end and settings at the start. */
  private static String shortened(String text, int most) {
    int[] characters = text.codePoints().toArray();
    if (characters.length <= most) {
      return text;
    }
    int half = most / 2;
    return new String(characters, 0, half - 1)
        + "…"
        + new String(characters, characters.length - half, half);
  }
}
