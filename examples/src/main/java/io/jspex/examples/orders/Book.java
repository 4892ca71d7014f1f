package io.jspex.examples.orders;

import io.jspex.examples.command.WrongAnswerException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One instrument's orders, linked by rising price and then by id, under one lock. */
final class Book {
  static final class Order {
    final int id;
    final int price;
    int lots;
    @Nullable Order next;

    Order(int id, int price, int lots) {
      this.id = id;
      this.price = price;
      this.lots = lots;
    }

    boolean precedes(Order other) {
      return price < other.price || (price == other.price && id < other.id);
    }
  }

  /** Precedes every order, so that each has a predecessor. */
  private final Order head = new Order(-1, -1, 0);

  synchronized void place(Order order) {
    Order before = head;
    for (Order next = before.next; next != null && next.precedes(order); next = next.next) {
      before = next;
    }
    order.next = before.next;
    before.next = order;
  }

  synchronized void cancel(int id) {
    Order before = before(id);
    before.next = Objects.requireNonNull(before.next).next;
  }

  synchronized void amend(int id, int moreLots) {
    Objects.requireNonNull(before(id).next).lots += moreLots;
  }

  /** The lots on offer at this price or less. */
  synchronized long depth(int price) {
    long lots = 0;
    for (Order order = head.next; order != null && order.price <= price; order = order.next) {
      lots += order.lots;
    }
    return lots;
  }

  synchronized List<Order> orders() {
    List<Order> orders = new ArrayList<>();
    for (Order order = head.next; order != null; order = order.next) {
      orders.add(order);
    }
    return orders;
  }

  private Order before(int id) {
    Order before = head;
    for (Order next = before.next; next != null; next = next.next) {
      if (next.id == id) {
        return before;
      }
      before = next;
    }
    throw new WrongAnswerException("order " + id + " is lost");
  }
}
