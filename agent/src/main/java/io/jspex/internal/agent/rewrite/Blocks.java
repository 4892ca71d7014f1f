package io.jspex.internal.agent.rewrite;

import io.jspex.internal.runtime.code.MethodBody;
import io.jspex.internal.runtime.observe.Probe;
import io.jspex.internal.runtime.observe.Run;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * Cuts a method into blocks, and hangs each block's instructions on its probes. A block ends at a
 * jump, a join, a call or a return; one with no access gets a probe of its own.
 */
final class Blocks {
  private final Cursor cursor;
  private final MethodBody code;
  private final int firstProbe;

  private int line;
  private int place;
  private boolean atHandler;

  /** The run that the next instruction extends, if it is on the same line. */
  private @Nullable Run open;

  /** The runs since the block's last probe. */
  private @Nullable Run waiting;

  private @Nullable Probe lastProbe;

  Blocks(Cursor cursor, MethodBody code, int firstProbe) {
    this.cursor = cursor;
    this.firstProbe = firstProbe;
    this.code = code;
  }

  /** The entry is a run of no instructions, since the first instruction may also start a loop. */
  void enterMethod() {
    waiting = new Run(code, cursor.target.entry().line(), 0);
    waiting.entersMethod = true;
    open = waiting;
  }

  void enterLine(int number) {
    line = number;
  }

  void enterHandler() {
    atHandler = true;
  }

  void countInstruction() {
    Run run = open;
    if (run == null || run.line != line) {
      run = new Run(code, line, place);
      run.entersHandler = atHandler;
      atHandler = false;
      open = run;
      waiting = append(waiting, run);
    }
    run.count++;
    place++;
  }

  /** A new probe here, which takes over the waiting runs. */
  Probe probe(int kind) {
    Probe probe = new Probe(cursor.target.position(line, 0), kind);
    probe.runs = waiting;
    waiting = null;
    lastProbe = probe;
    cursor.add(probe);
    return probe;
  }

  /** What a probe's records carry. */
  int idOf(Probe probe) {
    return firstProbe + probe.id();
  }

  /** Ends the block at a node, and returns its last run if it has one. */
  @Nullable Run end(AbstractInsnNode node, int ending) {
    if (waiting != null && lastProbe == null) {
      cursor.before(node, new Code().push(idOf(probe(Probe.BLOCK))).probe("block", "(I)V"));
    } else if (waiting != null && lastProbe != null) {
      lastProbe.runs = append(lastProbe.runs, waiting);
    }
    Run last = open;
    if (last != null) {
      last.ending = ending;
    }
    open = null;
    waiting = null;
    lastProbe = null;
    return last;
  }

  private static Run append(@Nullable Run list, Run more) {
    if (list == null) {
      return more;
    }
    Run last = list;
    while (last.next != null) {
      last = last.next;
    }
    last.next = more;
    return list;
  }
}
