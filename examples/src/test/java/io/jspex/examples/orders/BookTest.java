package io.jspex.examples.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class BookTest {
  @Test
  void keepsOrdersByPriceAndThenById() {
    Book book = new Book();
    book.place(new Book.Order(3, 20, 1));
    book.place(new Book.Order(1, 30, 2));
    book.place(new Book.Order(2, 20, 4));
    book.place(new Book.Order(4, 10, 8));
    book.amend(3, 16);
    book.cancel(4);
    assertThat(book.orders()).extracting(order -> order.id).containsExactly(2, 3, 1);
    assertThat(book.depth(20)).isEqualTo(21);
    assertThatThrownBy(() -> book.cancel(4)).hasMessage("order 4 is lost");
  }
}
