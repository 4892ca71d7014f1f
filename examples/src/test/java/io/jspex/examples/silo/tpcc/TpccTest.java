package io.jspex.examples.silo.tpcc;

import static io.jspex.examples.silo.tpcc.Schema.C_BALANCE;
import static io.jspex.examples.silo.tpcc.Schema.C_DELIVERY_CNT;
import static io.jspex.examples.silo.tpcc.Schema.C_YTD_PAYMENT;
import static io.jspex.examples.silo.tpcc.Schema.D_NEXT_O_ID;
import static io.jspex.examples.silo.tpcc.Schema.D_YTD;
import static io.jspex.examples.silo.tpcc.Schema.H_AMOUNT;
import static io.jspex.examples.silo.tpcc.Schema.NONE;
import static io.jspex.examples.silo.tpcc.Schema.OL_DELIVERY_D;
import static io.jspex.examples.silo.tpcc.Schema.ORDER_KEY;
import static io.jspex.examples.silo.tpcc.Schema.O_OL_CNT;
import static io.jspex.examples.silo.tpcc.Schema.S_YTD;
import static io.jspex.examples.silo.tpcc.Schema.W_YTD;
import static io.jspex.examples.silo.tpcc.Schema.customerKey;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.silo.run.Plan;
import io.jspex.examples.silo.run.SerialForm;
import io.jspex.examples.silo.run.Transaction;
import io.jspex.examples.silo.store.Row;
import io.jspex.examples.silo.store.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TpccTest {
  private record Fault(String rule, Consumer<Warehouse> damage) {}

  private static Row first(Table table) {
    return table.rows().get(0);
  }

  static List<Fault> faults() {
    return List.of(
        new Fault("condition 1 ", w -> first(w.districts).columns[D_YTD]++),
        new Fault("condition 2 ", w -> first(w.districts).columns[D_NEXT_O_ID]++),
        new Fault("condition 3 ", w -> w.newOrders.rows().get(1).present = false),
        new Fault("condition 4 ", w -> first(w.orderLines).present = false),
        new Fault("condition 5 ", w -> first(w.newOrders).present = false),
        new Fault("condition 6 ", w -> first(w.orders).columns[O_OL_CNT]++),
        new Fault("condition 7 ", w -> first(w.orderLines).columns[OL_DELIVERY_D] = NONE),
        new Fault("condition 8 ", w -> first(w.info).columns[W_YTD]++),
        new Fault("condition 9 ", w -> first(w.history).columns[H_AMOUNT]++),
        new Fault("condition 10 ", w -> first(w.customers).columns[C_BALANCE]++),
        new Fault("condition 11 ", w -> first(w.customers).columns[C_DELIVERY_CNT]++),
        new Fault("condition 12 ", w -> first(w.customers).columns[C_YTD_PAYMENT]++),
        new Fault("count of orders", w -> first(w.districts).columns[D_NEXT_O_ID]--),
        new Fault("sum of payments", w -> first(w.districts).columns[D_YTD]--),
        new Fault("count of deliveries", w -> first(w.nextDeliveries).columns[ORDER_KEY]++),
        new Fault("stock taken", w -> first(w.stock).columns[S_YTD]++));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void eachRuleCanFail(Fault fault) {
    Tpcc tpcc = new Tpcc(new Plan(1, 1, 50, 1), true);
    SerialForm.run(tpcc.transactions());
    tpcc.check();
    fault.damage.accept(tpcc.warehouses.get(0));
    assertThatThrownBy(tpcc::check)
        .isInstanceOf(WrongAnswerException.class)
        .hasMessageContaining(fault.rule);
  }

  @Test
  void drawsTheStandardMix() {
    List<Transaction> all = new Tpcc(new Plan(2, 1, 20_000, 1), true).transactions();
    Map<Class<?>, Long> counts = all.stream().collect(groupingBy(Object::getClass, counting()));
    assertThat(counts.get(NewOrder.class)).isCloseTo(9000, within(200L));
    assertThat(counts.get(Payment.class)).isCloseTo(8600, within(200L));
    for (Class<?> rare : List.of(Delivery.class, OrderStatus.class, StockLevel.class)) {
      assertThat(counts.get(rare)).isCloseTo(800, within(90L));
    }
    long remotePayments =
        all.stream()
            .filter(each -> each instanceof Payment p && p.payer.warehouse().id != p.shard)
            .count();
    long remoteOrders =
        all.stream()
            .filter(each -> each instanceof NewOrder o && o.lines[0].supplier().id != o.shard)
            .count();
    assertThat(remotePayments).isCloseTo(1290, within(110L));
    assertThat(remoteOrders).isCloseTo(90, within(30L));
  }

  @Test
  void deliverySkipsADistrictWithNoNewOrder() {
    Tpcc tpcc = new Tpcc(new Plan(1, 1, 0, 1), false);
    Warehouse home = tpcc.warehouses.get(0);
    for (int id = 0; id < 10; id++) {
      Delivery delivery = new Delivery(id, home, 1);
      SerialForm.run(List.of(delivery));
      assertThat(delivery.delivered(0)).isEqualTo(id < 9);
    }
    assertThat(home.newOrders.rows()).isEmpty();
  }

  @Test
  void orderStatusFindsTheLatestOrder() {
    Warehouse home = new Tpcc(new Plan(1, 1, 0, 1), false).warehouses.get(0);
    Table items = new Table(0, 1, 0);
    items.load(7, 250);
    long customer = customerKey(3, 4);
    NewOrder.Line[] lines = {new NewOrder.Line(7, home, 2)};
    OrderStatus status = new OrderStatus(1, new CustomerChoice(home, customer, false));
    SerialForm.run(List.of(new NewOrder(0, home, items, 3, customer, lines), status));
    assertThat(status.replyWord(1)).isEqualTo(31);
    assertThat(status.replyWord(8)).isEqualTo(500);
  }
}
