package io.jspex.examples.intruder;

/** Fragment {@code index} of the {@code fragments} that make up a flow. */
final class Packet {
  final int flow;
  final int index;
  final int fragments;
  final byte[] data;

  Packet(int flow, int index, int fragments, byte[] data) {
    this.flow = flow;
    this.index = index;
    this.fragments = fragments;
    this.data = data;
  }
}
