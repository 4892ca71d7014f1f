package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.code.CodeMap;
import io.jspex.internal.hwmodel.code.Opcodes;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.ReferenceSink;
import io.jspex.internal.hwmodel.observe.Relay;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.List;

/** Passes references on, with each wrong path as a machine of less depth would have executed it. */
final class PathCutter extends Relay {
  private final int depth;
  private final CodeMap code = new CodeMap();
  private final WrongPath cut = new WrongPath();

  /** In instructions, before cutting; -1 while there has been no path. */
  private int longest = -1;

  PathCutter(ReferenceSink next, int depth) {
    super(List.of(next));
    this.depth = depth;
  }

  int longestPath() {
    return longest;
  }

  /** Whether the opcodes were known that tell how many branches each cut path keeps. */
  boolean countedBranches() {
    return code.wasComplete();
  }

  @Override
  public void method(MethodCode method) {
    method.addTo(code);
    super.method(method);
  }

  @Override
  public void wrongPath(WrongPath path) {
    longest = Math.max(longest, path.instructions());
    if (path.instructions() < depth) {
      super.wrongPath(path);
      return;
    }
    cut.clear(path.site);
    for (int op = 0; op < path.size() && path.place(op) < depth; op++) {
      long address = path.address(op);
      if (path.kind(op) == WrongPath.READ) {
        cut.addRead(address, path.length(op), path.needs(op), path.gives(op));
      } else if (path.kind(op) == WrongPath.WRITE) {
        cut.addWrite(address, path.length(op), path.needs(op));
      } else {
        int count = Math.min(path.length(op), depth - path.place(op));
        cut.addInstructions(address, count);
        cut.branches += branchesIn(address, count);
      }
    }
    super.wrongPath(cut);
  }

  private int branchesIn(long address, int count) {
    int branches = 0;
    for (int i = 0; i < count; i++) {
      int instruction = code.require(address + (long) i * INSTRUCTION_BYTES, 1);
      if (instruction != CodeMap.NONE && Opcodes.isConditional(code.opcode(instruction))) {
        branches++;
      }
    }
    return branches;
  }
}
