package io.jspex.examples.intruder;

import io.jspex.examples.threads.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Flows of random letters, some with a signature planted in them, cut up and shuffled. */
final class Traffic {
  private static final int MIN_LENGTH = 16;
  private static final int MAX_LENGTH = 48;
  private static final int MAX_FRAGMENTS = 4;
  private static final int ATTACK_PERCENT = 10;
  private static final int LETTERS = 26;

  final byte[][] payloads;
  final boolean[] isAttack;
  final List<Packet> packets = new ArrayList<>();

  Traffic(int flows, long seed) {
    payloads = new byte[flows][];
    isAttack = new boolean[flows];
    Draws lengths = new Draws(seed, "lengths");
    Draws letters = new Draws(seed, "letters");
    Draws attacks = new Draws(seed, "attacks");
    Draws fragments = new Draws(seed, "fragments");
    for (int flow = 0; flow < flows; flow++) {
      byte[] payload = new byte[MIN_LENGTH + lengths.below(MAX_LENGTH - MIN_LENGTH + 1, flow)];
      for (int i = 0; i < payload.length; i++) {
        payload[i] = (byte) ('a' + letters.below(LETTERS, (long) flow * MAX_LENGTH + i));
      }
      payloads[flow] = payload;
      isAttack[flow] = attacks.below(100, 3L * flow) < ATTACK_PERCENT;
      if (isAttack[flow]) {
        byte[] signature = Detector.signature(attacks.below(Detector.signatures(), 3L * flow + 1));
        int start = attacks.below(payload.length - signature.length + 1, 3L * flow + 2);
        System.arraycopy(signature, 0, payload, start, signature.length);
      }
      cut(flow, 1 + fragments.below(MAX_FRAGMENTS, flow));
    }
    Draws order = new Draws(seed, "order");
    for (int i = 1; i < packets.size(); i++) {
      Collections.swap(packets, i, order.below(i + 1, i));
    }
  }

  private void cut(int flow, int fragments) {
    byte[] payload = payloads[flow];
    for (int i = 0; i < fragments; i++) {
      int from = payload.length * i / fragments;
      int to = payload.length * (i + 1) / fragments;
      packets.add(new Packet(flow, i, fragments, Arrays.copyOfRange(payload, from, to)));
    }
  }
}
