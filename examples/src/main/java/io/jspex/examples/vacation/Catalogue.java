package io.jspex.examples.vacation;

import io.jspex.examples.threads.Draws;
import java.util.Arrays;

/**
 * Numbers the offers and prices them. An id is {@code (2 * serial + season) * KINDS + kind}. Season
 * 0 is on sale and listed from the start; season 1 is listed as stock arrives, between the others.
 */
final class Catalogue {
  /** Cars, flights and rooms. */
  static final int KINDS = 3;

  static final int OPENING_PLACES = 10;
  static final int RESTOCKED_PLACES = 5;

  private static final int MIN_PRICE = 50;
  private static final int PRICE_RANGE = 450;

  private final int[] prices;

  Catalogue(int onSaleOfEachKind, long seed) {
    Draws draws = new Draws(seed, "prices");
    prices = new int[2 * onSaleOfEachKind * KINDS];
    Arrays.setAll(prices, id -> MIN_PRICE + draws.below(PRICE_RANGE, id));
  }

  int ids() {
    return prices.length;
  }

  int price(int id) {
    return prices[id];
  }

  static int kindOf(int id) {
    return id % KINDS;
  }

  static boolean isOnSale(int id) {
    return id / KINDS % 2 == 0;
  }

  /** The offer itself if it is on sale, or else its counterpart that is. */
  static int onSale(int id) {
    return isOnSale(id) ? id : id - KINDS;
  }
}
