package io.jspex.examples.vacation;

import io.jspex.examples.maps.LongMap;
import io.jspex.examples.maps.MapKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables of cars, flights, rooms and customers. Callers make each operation atomic. */
final class Agency {
  private final Catalogue catalogue;
  private final List<LongMap<Offer>> offersByKind;
  final LongMap<Customer> customers;

  Agency(Catalogue catalogue, int customerCount, MapKind tables) {
    this.catalogue = catalogue;
    offersByKind = new ArrayList<>();
    for (int kind = 0; kind < Catalogue.KINDS; kind++) {
      offersByKind.add(tables.newMap(catalogue.ids() / Catalogue.KINDS));
    }
    for (int id = 0; id < catalogue.ids(); id++) {
      if (Catalogue.isOnSale(id)) {
        tableOf(id).add(id, new Offer(catalogue.price(id), Catalogue.OPENING_PLACES));
      }
    }
    customers = tables.newMap(customerCount);
    for (int id = 0; id < customerCount; id++) {
      customers.add(id, new Customer());
    }
  }

  LongMap<Offer> tableOf(int offerId) {
    return offersByKind.get(Catalogue.kindOf(offerId));
  }

  void forEachOffer(LongMap.Visitor<Offer> visitor) {
    offersByKind.forEach(table -> table.forEach(visitor));
  }

  int countOffers() {
    return offersByKind.stream().mapToInt(LongMap::countEntries).sum();
  }

  void reserve(int customerId, int[] offerIds) {
    @Nullable Offer[] cheapest = new Offer[Catalogue.KINDS];
    for (int id : offerIds) {
      Offer offer = tableOf(id).get(id);
      Offer rival = cheapest[Catalogue.kindOf(id)];
      if (offer != null && (rival == null || offer.price < rival.price)) {
        cheapest[Catalogue.kindOf(id)] = offer;
      }
    }
    Customer customer = customers.get(customerId);
    if (customer == null) {
      customer = new Customer();
      customers.add(customerId, customer);
    }
    for (Offer offer : cheapest) {
      if (offer != null) {
        customer.book(offer);
      }
    }
  }

  void leave(int customerId) {
    Customer customer = customers.get(customerId);
    if (customer != null) {
      customer.cancelAll();
      customers.remove(customerId);
    }
  }

  void restock(int[] offerIds) {
    for (int id : offerIds) {
      Offer offer = tableOf(id).get(id);
      if (offer == null) {
        tableOf(id).add(id, new Offer(catalogue.price(id), Catalogue.RESTOCKED_PLACES));
      } else {
        offer.places += Catalogue.RESTOCKED_PLACES;
      }
    }
  }
}
