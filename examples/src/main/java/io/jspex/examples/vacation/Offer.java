package io.jspex.examples.vacation;

/** A car, flight or room. Bookings beyond its places are on a waiting list. */
final class Offer {
  final int price;
  int places;
  int booked;

  Offer(int price, int places) {
    this.price = price;
    this.places = places;
  }
}
