package io.jspex.examples.orders;

import io.jspex.examples.command.Example;
import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.kernel.ParallelKernel;
import io.jspex.examples.kernel.ParallelKernelExample;
import io.jspex.examples.kernel.Size;
import io.jspex.examples.threads.Checksum;
import io.jspex.examples.threads.Worker;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The kernel {@code orders}: clients of an exchange, served by threads. A client places an order,
 * asks for the depth at its price, adds lots to a standing order of any instrument, and usually
 * cancels its own again. These commute, so the final books do not depend on the interleaving.
 */
public final class OrderBook implements ParallelKernel {
  private static final int CLIENTS_PER_BOOK = 128;
  private static final int STANDING_PER_BOOK = 24;
  private static final int PRICES = 1000;
  private static final int MAX_LOTS = 100;

  /** One client in this many leaves its order in the book. */
  private static final int STAY_ODDS = 16;

  private final Book[] books;

  /** Ids below this are the standing orders. The clients' orders follow. */
  private final int standing;

  private final int clients;

  /** These three are indexed by an order's id. */
  private final int[] bookOf;

  private final int[] prices;
  private final int[] lots;

  /** These three are indexed by client. */
  private final int[] amended;

  private final boolean[] stays;
  private final long[] depths;

  OrderBook(int clients, long seed) {
    this.clients = clients;
    Random random = new Random(seed);
    books = new Book[1 + (clients - 1) / CLIENTS_PER_BOOK];
    Arrays.setAll(books, unused -> new Book());
    standing = books.length * STANDING_PER_BOOK;
    bookOf = random.ints(standing + clients, 0, books.length).toArray();
    prices = random.ints(standing + clients, 0, PRICES).toArray();
    lots = random.ints(standing + clients, 1, MAX_LOTS + 1).toArray();
    amended = random.ints(clients, 0, standing).toArray();
    stays = new boolean[clients];
    for (int client = 0; client < clients; client++) {
      stays[client] = random.nextInt(STAY_ODDS) == 0;
    }
    depths = new long[clients];
    for (int id = 0; id < standing; id++) {
      books[bookOf[id]].place(new Book.Order(id, prices[id], lots[id]));
    }
  }

  public static Example example() {
    return new ParallelKernelExample(
        "orders",
        "Places, amends and cancels orders in shared linked books, on threads",
        new Size("clients", 12_000, 10_000_000),
        4,
        (clients, seed, threads) -> new OrderBook(clients, seed));
  }

  @Override
  public void work(Worker worker) {
    int end = worker.to(clients);
    for (int client = worker.from(clients); client < end; client++) {
      int id = standing + client;
      Book book = books[bookOf[id]];
      book.place(new Book.Order(id, prices[id], lots[id]));
      depths[client] = book.depth(prices[id]);
      books[bookOf[amended[client]]].amend(amended[client], lots[id]);
      if (!stays[client]) {
        book.cancel(id);
      }
    }
  }

  /** Works out each order's lots without the books, which must then hold just these, in order. */
  @Override
  public void check() {
    int[] expected = lots.clone();
    for (int client = 0; client < clients; client++) {
      int id = standing + client;
      if (depths[client] < lots[id]) {
        throw new WrongAnswerException("client " + client + " did not see its own order");
      }
      expected[amended[client]] += lots[id];
      expected[id] = stays[client] ? lots[id] : 0;
    }
    int[] found = new int[expected.length];
    for (int book = 0; book < books.length; book++) {
      List<Book.Order> orders = books[book].orders();
      for (int i = 0; i < orders.size(); i++) {
        Book.Order order = orders.get(i);
        if (bookOf[order.id] != book || (i > 0 && !orders.get(i - 1).precedes(order))) {
          throw new WrongAnswerException("order " + order.id + " is out of place");
        }
        found[order.id] += order.lots;
      }
    }
    for (int id = 0; id < expected.length; id++) {
      WrongAnswerException.requireEqual(found[id], expected[id], "the size of order %d", id);
    }
  }

  @Override
  public void summarise(Report report) {
    int open = 0;
    Checksum checksum = new Checksum();
    for (Book book : books) {
      for (Book.Order order : book.orders()) {
        open++;
        checksum.add(order.id, order.lots);
      }
    }
    report.put("open", open);
    report.put("checksum", checksum.value());
  }
}
