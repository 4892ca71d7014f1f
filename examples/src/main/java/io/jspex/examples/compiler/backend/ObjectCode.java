package io.jspex.examples.compiler.backend;

import io.jspex.examples.compiler.backend.Op.Opcode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A function's encoded instructions, and the size of its frame, which starts with its arguments.
 */
public record ObjectCode(List<Long> words, int frameSlots) {
  static ObjectCode assemble(List<Op> code, int frameSlots) {
    Map<Integer, Integer> addresses = new HashMap<>();
    List<Op> placed = new ArrayList<>();
    for (Op op : code) {
      if (op.opcode() == Opcode.LABEL) {
        addresses.put(op.number(), placed.size());
      } else {
        placed.add(op);
      }
    }
    placed.replaceAll(
        op ->
            op.opcode() == Opcode.BRANCH
                ? op.withNumber(Objects.requireNonNull(addresses.get(op.number())))
                : op);
    return new ObjectCode(placed.stream().map(Op::encode).toList(), frameSlots);
  }
}
