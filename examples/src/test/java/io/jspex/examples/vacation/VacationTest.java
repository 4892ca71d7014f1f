package io.jspex.examples.vacation;

import static io.jspex.examples.threads.Faults.assertWrong;
import static io.jspex.examples.threads.Faults.finished;
import static io.jspex.examples.threads.Faults.losing;

import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Sync;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class VacationTest {
  private final Vacation vacation =
      finished(new Vacation(new Requests(80, 5, 1), MapKind.TREE, Sync.none()));
  private final Agency agency = vacation.agency;
  private final Offer offer = Objects.requireNonNull(agency.tableOf(0).get(0));

  @Test
  void noticesALostRequest() {
    assertWrong(finished(new Vacation(new Requests(80, 5, 1), MapKind.TREE, losing(79))), "offer ");
  }

  @Test
  void noticesWrongBookings() {
    offer.booked++;
    assertWrong(vacation, "bookings of offer 0");
  }

  @Test
  void noticesWrongPlaces() {
    offer.places++;
    assertWrong(vacation, "places of offer 0");
  }

  @Test
  void noticesAWrongBill() {
    agency.customers.forEach((id, customer) -> customer.book(new Offer(1, 1)));
    assertWrong(vacation, "the bill of customer");
  }

  @Test
  void noticesAMissingOffer() {
    agency.tableOf(0).remove(0);
    assertWrong(vacation, "offer 0 is missing");
  }

  @Test
  void noticesAnExtraOffer() {
    agency.tableOf(0).add(-1, offer);
    assertWrong(vacation, "the number of offers");
  }

  @Test
  void noticesAMissingCustomer() {
    for (int id = 0; id < 10; id++) {
      agency.customers.remove(id);
    }
    assertWrong(vacation, "is missing");
  }

  @Test
  void noticesAnExtraCustomer() {
    agency.customers.add(-1, new Customer());
    assertWrong(vacation, "the number of customers");
  }
}
