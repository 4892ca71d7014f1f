package io.jspex.examples.silo.tatp;

import static io.jspex.examples.silo.tatp.Schema.BIT_1;
import static io.jspex.examples.silo.tatp.Schema.DATA_A;
import static io.jspex.examples.silo.tatp.Schema.END_TIME;
import static io.jspex.examples.silo.tatp.Schema.VLR_LOCATION;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.silo.run.Plan;
import io.jspex.examples.silo.run.SerialForm;
import io.jspex.examples.silo.store.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TatpTest {
  private record Fault(String rule, Consumer<Shard> damage) {}

  private static void spoil(Table table, int column) {
    table.rows().forEach(row -> row.columns[column] = -1);
  }

  static List<Fault> faults() {
    return List.of(
        new Fault("update of a location", s -> spoil(s.subscribers, VLR_LOCATION)),
        new Fault("subscriber's bit", s -> spoil(s.subscribers, BIT_1)),
        new Fault("update of a facility", s -> spoil(s.facilities, DATA_A)),
        new Fault("forwarding's hours", s -> spoil(s.forwardings, END_TIME)),
        new Fault(
            "forwarding's facility", s -> s.facilities.rows().forEach(r -> r.present = false)),
        new Fault("count of forwardings", s -> s.forwardings.rows().get(0).present = false));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void eachRuleCanFail(Fault fault) {
    Tatp tatp = new Tatp(new Plan(1, 1, 500, 1));
    SerialForm.run(tatp.transactions());
    tatp.check();
    fault.damage.accept(tatp.shards.get(0));
    assertThatThrownBy(tatp::check)
        .isInstanceOf(WrongAnswerException.class)
        .hasMessageContaining(fault.rule);
  }

  @Test
  void anUnansweredQueryFails() {
    assertThatThrownBy(new Tatp(new Plan(1, 1, 50, 1))::check)
        .hasMessageContaining("reply about a subscriber");
  }

  @Test
  void drawsTheStandardMix() {
    Map<Class<?>, Long> counts =
        new Tatp(new Plan(1, 1, 50_000, 1))
            .transactions().stream().collect(groupingBy(Object::getClass, counting()));
    Map.of(
            Queries.GetSubscriberData.class, 35,
            Queries.GetAccessData.class, 35,
            Updates.UpdateLocation.class, 14,
            Queries.GetNewDestination.class, 10,
            Updates.UpdateSubscriberData.class, 2,
            Updates.InsertCallForwarding.class, 2,
            Updates.DeleteCallForwarding.class, 2)
        .forEach(
            (kind, percent) ->
                assertThat(counts.get(kind)).isCloseTo(500L * percent, within(300L)));
  }
}
