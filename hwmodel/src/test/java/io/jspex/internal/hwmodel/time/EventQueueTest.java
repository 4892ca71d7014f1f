package io.jspex.internal.hwmodel.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EventQueueTest {
  private record Firing(int event, long time) {}

  private final EventQueue clock = new EventQueue();
  private final List<Firing> fired = new ArrayList<>();

  /** From event to time, in the order of scheduling. */
  private final Map<Integer, Long> model = new LinkedHashMap<>();

  @Test
  void agreesWithAListInSchedulingOrder() {
    Random random = new Random(1);
    int[] delays = {0, 0, 1, 2, 63, 64, 1023, 1024, 1025, 2048, 70_000};
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      int id = i;
      events.add(Event.of(() -> fired.add(new Firing(id, clock.now()))));
    }
    for (int step = 0; step < 20_000; step++) {
      int id = random.nextInt(events.size());
      int delay = delays[random.nextInt(delays.length)];
      int action = random.nextInt(100);
      List<Firing> expected = List.of();
      if (action < 65) {
        model.remove(id);
        model.put(id, clock.now() + delay);
        clock.schedule(events.get(id), delay);
      } else if (action < 75) {
        model.remove(id);
        clock.cancel(events.get(id));
      } else if (action < 99) {
        expected = takeDue(Long.MAX_VALUE, 1);
        assertThat(clock.fireNext()).isEqualTo(!expected.isEmpty());
      } else {
        long deadline = clock.now() + delay;
        expected = takeDue(deadline, events.size());
        clock.advance(delay);
        assertThat(clock.now()).isEqualTo(deadline);
      }
      assertThat(fired).isEqualTo(expected);
      assertThat(events.get(id).isScheduled()).isEqualTo(model.containsKey(id));
      fired.clear();
    }
  }

  private List<Firing> takeDue(long deadline, int most) {
    List<Firing> due =
        model.entrySet().stream()
            .filter(entry -> entry.getValue() <= deadline)
            .sorted(Map.Entry.comparingByValue())
            .limit(most)
            .map(entry -> new Firing(entry.getKey(), entry.getValue()))
            .toList();
    due.forEach(firing -> model.remove(firing.event()));
    return due;
  }

  @Test
  void occupancyIsWeightedByTime() {
    Occupancy occupancy = new Occupancy(clock);
    occupancy.change(4);
    clock.advance(10);
    occupancy.change(-4);
    clock.advance(30);

    assertThat(occupancy.mean()).isEqualTo(1.0);
  }
}
