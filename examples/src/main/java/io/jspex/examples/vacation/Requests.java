package io.jspex.examples.vacation;

import io.jspex.examples.threads.Draws;
import java.util.Arrays;

/**
 * The generated requests. Each customer makes a run of consecutive ones, in order. Those of
 * different customers commute, because prices are fixed and a full offer has a waiting list.
 */
final class Requests {
  static final int OFFERS_PER_REQUEST = 4;

  private static final int PER_CUSTOMER = 8;
  private static final int RESERVE_PERCENT = 90;
  private static final int LEAVE_PERCENT = 5;

  enum Action {
    /** Books the cheapest of each kind among the offers named. */
    RESERVE,
    /** Cancels the customer's bookings and deletes the customer. */
    LEAVE,
    /** Adds places to the offers named, listing those that are new. */
    RESTOCK
  }

  private final Catalogue catalogue;
  private final Action[] actions;
  private final int[] offers;

  Requests(int count, int onSaleOfEachKind, long seed) {
    catalogue = new Catalogue(onSaleOfEachKind, seed);
    actions = new Action[count];
    offers = new int[count * OFFERS_PER_REQUEST];
    Draws actionDraws = new Draws(seed, "actions");
    Draws offerDraws = new Draws(seed, "offers");
    for (int request = 0; request < count; request++) {
      actions[request] = actionAt(actionDraws.below(100, request));
    }
    for (int i = 0; i < offers.length; i++) {
      int id = offerDraws.below(catalogue.ids(), i);
      offers[i] = actions[i / OFFERS_PER_REQUEST] == Action.RESERVE ? Catalogue.onSale(id) : id;
    }
  }

  private static Action actionAt(int percentile) {
    if (percentile < RESERVE_PERCENT) {
      return Action.RESERVE;
    }
    return percentile < RESERVE_PERCENT + LEAVE_PERCENT ? Action.LEAVE : Action.RESTOCK;
  }

  Catalogue catalogue() {
    return catalogue;
  }

  int customers() {
    return (actions.length + PER_CUSTOMER - 1) / PER_CUSTOMER;
  }

  /** A customer's requests end where the next one's start. */
  int firstOf(int customer) {
    return Math.min(customer * PER_CUSTOMER, actions.length);
  }

  Action action(int request) {
    return actions[request];
  }

  /** A copy of the ids that a request names. */
  int[] offers(int request) {
    int first = request * OFFERS_PER_REQUEST;
    return Arrays.copyOfRange(offers, first, first + OFFERS_PER_REQUEST);
  }
}
