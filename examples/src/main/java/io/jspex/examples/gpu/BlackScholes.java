package io.jspex.examples.gpu;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Option;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.Reals;
import io.jspex.examples.kernel.Size;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;

/**
 * Prices European options, and counts those that differ from their quotes. That shared counter is
 * the loop's only dependence.
 */
public final class BlackScholes extends CountedLoop {
  private static final double TOLERANCE = 1e-4;
  private static final Option ERRORS =
      new Option("--errors", "N", "quotes that are wrong (default 0)");

  final double[] prices;

  private final double[] spots;
  private final double[] strikes;
  private final double[] rates;
  private final double[] volatilities;
  private final double[] years;
  private final boolean[] puts;
  private final double[] quotes;
  private final BitSet wrong = new BitSet();
  private final int[] errors = new int[1];

  BlackScholes(int count, int wrongQuotes, Random random) {
    super(count);
    spots = random.doubles(count, 50, 150).toArray();
    strikes = random.doubles(count, 50, 150).toArray();
    rates = random.doubles(count, 0.01, 0.1).toArray();
    volatilities = random.doubles(count, 0.1, 0.6).toArray();
    years = random.doubles(count, 0.1, 2).toArray();
    puts = new boolean[count];
    prices = new double[count];
    quotes = new double[count];
    random.ints(0, count).distinct().limit(wrongQuotes).forEach(wrong::set);
    for (int i = 0; i < count; i++) {
      puts[i] = random.nextBoolean();
      // A quote comes from the opposite option, by the parity of puts and calls.
      double opposite = price(spots[i], strikes[i], rates[i], volatilities[i], years[i], !puts[i]);
      double forward = spots[i] - strikes[i] * StrictMath.exp(-rates[i] * years[i]);
      quotes[i] = opposite + (puts[i] ? -forward : forward) + (wrong.get(i) ? 1 : 0);
    }
  }

  public static Example example() {
    return new LoopExample(
        "blackscholes",
        "prices options independently, and counts rare errors in a shared variable",
        new Size("options", 7168, 10_000_000),
        List.of(ERRORS),
        (size, random, options) ->
            new BlackScholes(size, (int) options.number(ERRORS, 0, size, 0), random));
  }

  static double price(
      double spot, double strike, double rate, double volatility, double years, boolean put) {
    double spread = volatility * Math.sqrt(years);
    double d1 = (StrictMath.log(spot / strike) + rate * years) / spread + spread / 2;
    double discounted = strike * StrictMath.exp(-rate * years);
    double sign = put ? -1 : 1;
    return sign * (spot * normal(sign * d1) - discounted * normal(sign * (d1 - spread)));
  }

  /** The cumulative normal distribution, by Hastings's polynomial. */
  private static double normal(double x) {
    double k = 1 / (1 + 0.2316419 * Math.abs(x));
    double series =
        k
            * (0.31938153
                + k * (-0.356563782 + k * (1.781477937 + k * (-1.821255978 + k * 1.330274429))));
    double tail = 0.3989422804014327 * StrictMath.exp(-x * x / 2) * series;
    return x < 0 ? tail : 1 - tail;
  }

  @Override
  protected IntConsumer body() {
    double[] spot = spots;
    double[] strike = strikes;
    double[] rate = rates;
    double[] volatility = volatilities;
    double[] time = years;
    boolean[] put = puts;
    double[] quote = quotes;
    double[] result = prices;
    int[] errorCount = errors;
    return i -> {
      double price = price(spot[i], strike[i], rate[i], volatility[i], time[i], put[i]);
      result[i] = price;
      if (Math.abs(price - quote[i]) > TOLERANCE) {
        errorCount[0]++;
      }
    };
  }

  @Override
  public void check() {
    WrongAnswerException.requireEqual(errors[0], wrong.cardinality(), "the count of errors");
    for (int i = 0; i < prices.length; i++) {
      Reals.requireClose(prices[i], quotes[i] - (wrong.get(i) ? 1 : 0), "price %d", i);
    }
  }

  @Override
  public long checksum() {
    return Reals.checksum(prices);
  }
}
