package io.jspex.examples.intruder;

import static io.jspex.examples.threads.Faults.assertWrong;
import static io.jspex.examples.threads.Faults.finished;
import static io.jspex.examples.threads.Faults.losing;

import io.jspex.examples.maps.MapKind;
import io.jspex.examples.threads.Setup;
import io.jspex.examples.threads.Sync;
import java.util.ArrayDeque;
import org.junit.jupiter.api.Test;

class IntruderTest {
  private static Intruder inspected(Sync sync) {
    return finished(
        new Intruder(new Traffic(50, 1), MapKind.TREE, true, new Setup(50, 1, 1, sync)));
  }

  @Test
  void noticesALostPacket() {
    assertWrong(inspected(losing(7)), "the number of scans");
  }

  @Test
  void noticesAGarbledPayload() {
    Intruder intruder = inspected(Sync.none());
    intruder.scannedByThread[0][0].payload[0]++;
    assertWrong(intruder, "differs from what was sent");
  }

  @Test
  void noticesAWrongVerdict() {
    Intruder intruder = inspected(Sync.none());
    Flow flow = intruder.scannedByThread[0][0];
    flow.isAttack = !flow.isAttack;
    assertWrong(intruder, "wrong verdict");
  }

  @Test
  void noticesALeftoverFragment() {
    Intruder intruder = inspected(Sync.none());
    intruder.reassembler.accept(new Packet(0, 0, 2, new byte[1]), new ArrayDeque<>());
    assertWrong(intruder, "unfinished flows");
  }
}
