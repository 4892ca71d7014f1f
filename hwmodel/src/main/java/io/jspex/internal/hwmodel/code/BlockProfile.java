package io.jspex.internal.hwmodel.code;

import io.jspex.internal.hwmodel.result.ResultFile;
import io.jspex.internal.hwmodel.settings.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How often each basic block ran, as IDtrace keeps it in a {@code .blk} and a {@code .cnt} file.
 * From "Cache Behavior in the Presence of Speculative Execution: The Benefits of Misprediction",
 * Pierce, 1995, sections 2.4.2 and 2.7.1. The thesis gives no layouts; ours are in docs/traces.md.
 */
public record BlockProfile(List<Block> blocks) {
  public static final String HEADER = "block\taddress\tbytes\tmethod\topcodes";

  /** Starts the last line of a {@code .blk} file; the sum of the counts follows. */
  public static final String END = "end\t";

  private static final long LARGEST_COUNT = 0xffff_ffffL;

  /** One block of a method that ran, whether or not the block did. */
  public record Block(long address, String method, List<String> opcodes, long count) {}

  /** The figures that IDtrace's {@code vcount} prints, by their counters' names. */
  public Map<String, Number> figures() {
    long instructions = blocks.stream().mapToLong(b -> b.count * b.opcodes.size()).sum();
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("blocks.executed", executed());
    if (executed() > 0) {
      figures.put("blocks.mean_instructions", (double) instructions / executed());
    }
    figures.put("blocks.static", (long) blocks.size());
    figures.put("blocks.reached", blocks.stream().filter(block -> block.count > 0).count());
    figures.put("blocks.largest", blocks.stream().mapToLong(b -> b.opcodes.size()).max().orElse(0));
    return figures;
  }

  public long executed() {
    return blocks.stream().mapToLong(Block::count).sum();
  }

  /** Executions by opcode, if every block that was entered ran to its end. */
  public Map<String, Long> mix() {
    Map<String, Long> mix = new HashMap<>();
    for (Block block : blocks) {
      block.opcodes.forEach(opcode -> mix.merge(opcode, block.count, Long::sum));
    }
    return mostFirst(mix);
  }

  static Map<String, Long> mostFirst(Map<String, Long> counts) {
    Map<String, Long> sorted = new LinkedHashMap<>();
    counts.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
    return sorted;
  }

  /** How often the counts have to be saved so that none overflows 32 bits. */
  public long rounds() {
    long most = blocks.stream().mapToLong(Block::count).max().orElse(0);
    return Math.max(1, (most + LARGEST_COUNT - 1) / LARGEST_COUNT);
  }

  /** Writes {@code NAME.blk} and {@code NAME.cnt}. */
  public void write(Path folder, String name) throws IOException {
    StringBuilder text = new StringBuilder(HEADER).append('\n');
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      text.append(i).append("\t0x").append(Long.toHexString(block.address)).append('\t');
      text.append(block.opcodes.size() * CodeMap.INSTRUCTION_BYTES).append('\t');
      text.append(Text.printable(block.method)).append('\t');
      text.append(String.join(" ", block.opcodes)).append('\n');
    }
    ResultFile.writeText(folder, name + ".blk", text + END + executed() + "\n");
    ResultFile.writeWhole(
        folder,
        name + ".cnt",
        out -> {
          for (long round = 0, rounds = rounds(); round < rounds; round++) {
            out.write(countsAfter(round * LARGEST_COUNT));
          }
        });
  }

  private byte[] countsAfter(long saved) {
    ByteBuffer counts = ByteBuffer.allocate(blocks.size() * Integer.BYTES);
    counts.order(ByteOrder.LITTLE_ENDIAN);
    for (Block block : blocks) {
      counts.putInt((int) Math.max(0, Math.min(LARGEST_COUNT, block.count - saved)));
    }
    return counts.array();
  }
}
