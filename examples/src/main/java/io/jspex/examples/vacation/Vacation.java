package io.jspex.examples.vacation;

import io.jspex.examples.command.Report;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Sync;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;

/** Serves requests, one transaction each. Threads divide the customers, and share the tables. */
final class Vacation implements Workload {
  private final Requests requests;
  private final Sync sync;
  final Agency agency;

  Vacation(Requests requests, MapKind tables, Sync sync) {
    this.requests = requests;
    this.sync = sync;
    agency = new Agency(requests.catalogue(), requests.customers(), tables);
  }

  @Override
  public void work(Worker worker) {
    int lastCustomer = worker.to(requests.customers()) - 1;
    for (int customer = worker.from(requests.customers()); customer <= lastCustomer; customer++) {
      int end = requests.firstOf(customer + 1);
      for (int request = requests.firstOf(customer); request < end; request++) {
        serve(customer, requests.action(request), requests.offers(request));
      }
    }
  }

  private void serve(int customer, Requests.Action action, int[] offers) {
    switch (action) {
      case RESERVE -> sync.run(() -> agency.reserve(customer, offers));
      case LEAVE -> sync.run(() -> agency.leave(customer));
      case RESTOCK -> sync.run(() -> agency.restock(offers));
    }
  }

  @Override
  public void check() {
    new Audit(requests).check(agency);
  }

  @Override
  public void summarise(Report report) {
    long[] billed = {0};
    long[] waiting = {0};
    agency.customers.forEach((id, customer) -> billed[0] += customer.bill());
    agency.forEachOffer((id, offer) -> waiting[0] += Math.max(0, offer.booked - offer.places));
    report.put("customers", agency.customers.countEntries());
    report.put("billed", billed[0]);
    report.put("waiting", waiting[0]);
  }
}
