package io.jspex.examples.intruder;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Looks for known signatures. Each has a character that harmless payloads lack. */
final class Detector {
  private static final byte[][] SIGNATURES =
      Stream.of("/etc/passwd", "<script>", "' or 1=1", "../../")
          .map(text -> text.getBytes(StandardCharsets.US_ASCII))
          .toArray(byte[][]::new);

  private Detector() {}

  static int signatures() {
    return SIGNATURES.length;
  }

  static byte[] signature(int index) {
    return SIGNATURES[index].clone();
  }

  static boolean isAttack(byte[] payload) {
    for (byte[] signature : SIGNATURES) {
      if (contains(payload, signature)) {
        return true;
      }
    }
    return false;
  }

  private static boolean contains(byte[] payload, byte[] signature) {
    int lastStart = payload.length - signature.length;
    for (int start = 0; start <= lastStart; start++) {
      int matched = 0;
      while (payload[start + matched] == signature[matched]) {
        if (++matched == signature.length) {
          return true;
        }
      }
    }
    return false;
  }
}
