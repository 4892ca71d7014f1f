package io.jspex.examples.intruder;

/** A reassembled flow, and the detector's verdict on it. */
final class Flow {
  final int id;
  final byte[] payload;
  boolean isAttack;

  Flow(int id, byte[] payload) {
    this.id = id;
    this.payload = payload;
  }
}
