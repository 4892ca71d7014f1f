package io.jspex.examples.vacation;

import org.jspecify.annotations.Nullable;

/** A customer's bookings. */
final class Customer {
  private record Booking(Offer offer, @Nullable Booking earlier) {}

  private @Nullable Booking latest;

  void book(Offer offer) {
    offer.booked++;
    latest = new Booking(offer, latest);
  }

  void cancelAll() {
    for (Booking booking = latest; booking != null; booking = booking.earlier) {
      booking.offer.booked--;
    }
    latest = null;
  }

  long bill() {
    long sum = 0;
    for (Booking booking = latest; booking != null; booking = booking.earlier) {
      sum += booking.offer.price;
    }
    return sum;
  }
}
