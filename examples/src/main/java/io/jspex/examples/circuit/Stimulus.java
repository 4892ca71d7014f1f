package io.jspex.examples.circuit;

import io.jspex.examples.input.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * When each input changes. Inputs start low, and each one's times strictly rise, so its changes
 * alternate between rising and falling and never tie.
 */
public final class Stimulus {
  public static final int MAX_EVENTS = 20_000_000;

  /** Leaves room in a long for the longest path's delay, and for doubling into timestamps. */
  public static final long MAX_TIME = 1_000_000_000_000_000_000L;

  /** Sets an input to 0 or 1, which it may be already. */
  record Event(long time, int value) {}

  /** Input i changes at {@code time[first[i]]} up to, but not including, the next one's first. */
  public final int[] first;

  public final long[] time;

  /** How many events were given, counting those that change nothing. */
  public final int events;

  private Stimulus(int[] first, long[] time, int events) {
    this.first = first;
    this.time = time;
    this.events = events;
  }

  /** Of an input's events at one time, the last listed wins. */
  static Stimulus of(List<List<Event>> byInput) {
    int events = byInput.stream().mapToInt(List::size).sum();
    int[] first = new int[byInput.size() + 1];
    long[] time = new long[events];
    int changes = 0;
    for (int input = 0; input < byInput.size(); input++) {
      List<Event> sorted = new ArrayList<>(byInput.get(input));
      sorted.sort(Comparator.comparingLong(Event::time));
      int value = 0;
      for (int i = 0; i < sorted.size(); i++) {
        Event event = sorted.get(i);
        boolean overridden = i + 1 < sorted.size() && sorted.get(i + 1).time() == event.time();
        if (!overridden && event.value() != value) {
          value = event.value();
          time[changes++] = event.time();
        }
      }
      first[input + 1] = changes;
    }
    return new Stimulus(first, Arrays.copyOf(time, changes), events);
  }

  /** Applies a string of 0s and 1s, one for each input, at time 0. */
  public static Stimulus ofVector(String bits) {
    return of(bits.chars().mapToObj(bit -> List.of(new Event(0, bit - '0'))).toList());
  }

  /** Applies random vectors, each once the one before must have settled. */
  public static Stimulus random(Circuit circuit, int vectors, long seed) {
    long period = circuit.settlingTime() + 1;
    long most = Math.min(MAX_EVENTS / circuit.inputs, MAX_TIME / period);
    if (vectors > most) {
      throw new BadInputException("--rounds can be at most " + most + " for this circuit");
    }
    Random random = new Random(seed);
    List<List<Event>> byInput = new ArrayList<>();
    for (int input = 0; input < circuit.inputs; input++) {
      List<Event> events = new ArrayList<>();
      for (int vector = 0; vector < vectors; vector++) {
        events.add(new Event(vector * period, random.nextInt(2)));
      }
      byInput.add(events);
    }
    return of(byInput);
  }
}
