package io.jspex.examples.intruder;

import static io.jspex.examples.command.WrongAnswerException.requireEqual;

import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Checksum;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.Sync;
import io.jspex.examples.threads.Worker;
import io.jspex.examples.threads.Workload;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;

/**
 * Each thread captures a packet, hands it to the shared reassembler, and scans a finished flow if
 * there is one. Shared queues make three transactions of that, and private ones leave one.
 */
final class Intruder implements Workload {
  /** A cache line of slots that stay empty, so that neighbouring queues share no line in use. */
  private static final int SPARE_SLOTS = 16;

  /** The queues before and after reassembly, and what guards them. */
  private record Lane(Queue<Packet> captured, Queue<Flow> finished, Sync sync) {
    static Lane of(List<Packet> packets, Sync sync) {
      int capacity = packets.size() + SPARE_SLOTS;
      Queue<Packet> captured = new ArrayDeque<>(capacity);
      captured.addAll(packets);
      return new Lane(captured, new ArrayDeque<>(capacity), sync);
    }
  }

  private final Traffic traffic;
  private final Sync sync;
  private final Lane[] laneOfThread;
  final Reassembler reassembler;
  final Flow[][] scannedByThread;

  Intruder(Traffic traffic, MapKind kind, boolean sharesQueues, Setup setup) {
    this.traffic = traffic;
    sync = setup.sync();
    laneOfThread = new Lane[setup.threads()];
    scannedByThread = new Flow[setup.threads()][];
    if (sharesQueues) {
      Arrays.fill(laneOfThread, Lane.of(traffic.packets, sync));
    } else {
      Arrays.setAll(laneOfThread, this::privateLane);
    }
    reassembler = new Reassembler(kind, traffic.payloads.length);
  }

  private Lane privateLane(int thread) {
    int packets = traffic.packets.size();
    int from = Worker.shareStart(packets, thread, laneOfThread.length);
    int to = Worker.shareStart(packets, thread + 1, laneOfThread.length);
    return Lane.of(traffic.packets.subList(from, to), Sync.none());
  }

  @Override
  public void work(Worker worker) {
    Lane lane = laneOfThread[worker.index()];
    Supplier<Packet> capture = lane.captured::poll;
    Supplier<Flow> takeFinished = lane.finished::poll;
    List<Flow> scanned = new ArrayList<>(SPARE_SLOTS);
    for (Packet next = lane.sync.get(capture); next != null; next = lane.sync.get(capture)) {
      Packet packet = next;
      sync.run(() -> reassembler.accept(packet, lane.finished));
      // One take follows each packet, which finishes at most one flow, so none is left behind.
      Flow flow = lane.sync.get(takeFinished);
      if (flow != null) {
        flow.isAttack = Detector.isAttack(flow.payload);
        scanned.add(flow);
      }
    }
    scannedByThread[worker.index()] = scanned.toArray(new Flow[0]);
  }

  @Override
  public void check() {
    int[] scans = new int[traffic.payloads.length];
    for (Flow[] scanned : scannedByThread) {
      for (Flow flow : scanned) {
        scans[flow.id]++;
        if (!Arrays.equals(flow.payload, traffic.payloads[flow.id])) {
          throw new WrongAnswerException("flow " + flow.id + " differs from what was sent");
        }
        if (flow.isAttack != traffic.isAttack[flow.id]) {
          throw new WrongAnswerException("flow " + flow.id + " got the wrong verdict");
        }
      }
    }
    for (int id = 0; id < scans.length; id++) {
      requireEqual(scans[id], 1, "the number of scans of flow %d", id);
    }
    requireEqual(reassembler.countUnfinished(), 0, "the number of unfinished flows");
  }

  @Override
  public void summarise(Report report) {
    int attacks = 0;
    Checksum attackers = new Checksum();
    for (Flow[] scanned : scannedByThread) {
      for (Flow flow : scanned) {
        if (flow.isAttack) {
          attacks++;
          attackers.add(flow.id, flow.payload.length);
        }
      }
    }
    report.put("packets", traffic.packets.size());
    report.put("attacks", attacks);
    report.put("checksum", attackers.value());
  }
}
