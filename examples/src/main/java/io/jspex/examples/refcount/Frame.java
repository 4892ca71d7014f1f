package io.jspex.examples.refcount;

/** One thread's run of the script. Each variable and each operand holds a reference. */
final class Frame {
  private final Script script;
  private final FreeList boxes;
  private final Box[] variables;
  private final Box[] stack = new Box[Script.DEEPEST_STACK];
  private int depth;
  private int place;
  private boolean halted;

  Frame(Script script, FreeList boxes, int from, int to) {
    this.script = script;
    this.boxes = boxes;
    variables = new Box[Script.VARIABLES];
    variables[Script.INDEX] = boxes.allocate(from);
    variables[Script.END] = boxes.allocate(to);
    variables[Script.SUM] = retain(script.none);
  }

  boolean hasHalted() {
    return halted;
  }

  void run(int instructions) {
    for (int i = 0; i < instructions && !halted; i++) {
      int[] instruction = script.code[place++];
      execute(instruction[0], instruction[1]);
    }
  }

  /** Lets go of the variables, and returns the sum. */
  long close() {
    long sum = variables[Script.SUM].number;
    for (Box variable : variables) {
      boxes.release(variable);
    }
    return sum;
  }

  private void execute(int operation, int operand) {
    switch (operation) {
      case Script.CONSTANT -> stack[depth++] = retain(script.constants[operand]);
      case Script.LOAD -> stack[depth++] = retain(variables[operand]);
      case Script.STORE -> {
        boxes.release(variables[operand]);
        variables[operand] = stack[--depth];
      }
      case Script.JUMP_UNLESS -> place = popNumber() == 0 ? operand : place;
      case Script.JUMP -> place = operand;
      case Script.HALT -> halted = true;
      default -> {
        long right = popNumber();
        Box result = combine(operation, popNumber(), right);
        stack[depth++] = result;
      }
    }
  }

  private Box combine(int operation, long left, long right) {
    return switch (operation) {
      case Script.ADD -> boxes.allocate(left + right);
      case Script.MULTIPLY -> boxes.allocate(left * right);
      case Script.REMAINDER -> boxes.allocate(left % right);
      default -> retain(left < right ? script.yes : script.no);
    };
  }

  private long popNumber() {
    Box box = stack[--depth];
    long number = box.number;
    boxes.release(box);
    return number;
  }

  private static Box retain(Box box) {
    box.references++;
    return box;
  }
}
