package io.jspex.examples.vacation;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.WrongAnswerException;
import java.util.Arrays;

/** Works out from the requests alone what an agency must hold, and compares. */
final class Audit {
  private static final int ABSENT = -1;

  private final Requests requests;
  private final Catalogue catalogue;
  private final int[] places;
  private final int[] booked;
  private final long[] bills;

  Audit(Requests requests) {
    this.requests = requests;
    catalogue = requests.catalogue();
    places = new int[catalogue.ids()];
    Arrays.setAll(places, id -> Catalogue.isOnSale(id) ? Catalogue.OPENING_PLACES : 0);
    booked = new int[catalogue.ids()];
    bills = new long[requests.customers()];
    for (int customer = 0; customer < bills.length; customer++) {
      replayBackwards(customer);
    }
  }

  /** Only the reservations since the customer last left still stand. */
  private void replayBackwards(int customer) {
    boolean leavesLater = false;
    int first = requests.firstOf(customer);
    for (int request = requests.firstOf(customer + 1) - 1; request >= first; request--) {
      Requests.Action action = requests.action(request);
      if (action == Requests.Action.LEAVE) {
        leavesLater = true;
      } else if (action == Requests.Action.RESTOCK) {
        for (int id : requests.offers(request)) {
          places[id] += Catalogue.RESTOCKED_PLACES;
        }
      } else if (!leavesLater) {
        bookCheapest(customer, requests.offers(request));
      }
    }
    if (leavesLater && bills[customer] == 0) {
      bills[customer] = ABSENT;
    }
  }

  private void bookCheapest(int customer, int[] offerIds) {
    int[] cheapest = {ABSENT, ABSENT, ABSENT};
    for (int id : offerIds) {
      int kind = Catalogue.kindOf(id);
      if (cheapest[kind] == ABSENT || catalogue.price(id) < catalogue.price(cheapest[kind])) {
        cheapest[kind] = id;
      }
    }
    for (int id : cheapest) {
      if (id != ABSENT) {
        booked[id]++;
        bills[customer] += catalogue.price(id);
      }
    }
  }

  void check(Agency agency) {
    checkOffers(agency);
    checkCustomers(agency);
  }

  private void checkOffers(Agency agency) {
    int listed = 0;
    for (int id = 0; id < places.length; id++) {
      if (places[id] > 0) {
        listed++;
        Offer offer = agency.tableOf(id).get(id);
        if (offer == null) {
          throw new WrongAnswerException("offer " + id + " is missing");
        }
        requireEqual(offer.places, places[id], "the number of places of offer %d", id);
        requireEqual(offer.booked, booked[id], "the number of bookings of offer %d", id);
      }
    }
    requireEqual(agency.countOffers(), listed, "the number of offers");
  }

  private void checkCustomers(Agency agency) {
    int remaining = 0;
    for (int id = 0; id < bills.length; id++) {
      if (bills[id] != ABSENT) {
        remaining++;
        Customer customer = agency.customers.get(id);
        if (customer == null) {
          throw new WrongAnswerException("customer " + id + " is missing");
        }
        requireEqual(customer.bill(), bills[id], "the bill of customer %d", id);
      }
    }
    requireEqual(agency.customers.countEntries(), remaining, "the number of customers");
  }
}
