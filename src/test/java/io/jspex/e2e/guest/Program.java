package io.jspex.e2e.guest;

import io.jspex.Tasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs generated task programs, one for each line of a file. A line is tasks between semicolons; a
 * task is its parent's index (or -1), then pairs of a {@link Step} and its operand. Task {@code i}
 * has timestamp {@code 2i}; odd timestamps are shared by tasks whose effects commute.
 */
public final class Program {
  private static final Step[] STEPS = Step.values();

  /** Every task touches the whole heap, so on Chronos they all have to be of one object. */
  private static final boolean HINTS = !Boolean.getBoolean("program.one_object");

  /** With more than one, the output is no longer the serial one. */
  private static final int REALMS = Integer.getInteger("program.realms", 1);

  private final int[][] tasks;
  private final int[][] children;
  private final SharedHeap heap;

  private Program(String line, Consumer<String> output) {
    tasks =
        Arrays.stream(line.split(";"))
            .map(task -> Arrays.stream(task.split(" ")).mapToInt(Integer::parseInt).toArray())
            .toArray(int[][]::new);
    children = new int[tasks.length][];
    Arrays.setAll(children, this::childrenOf);
    heap = new SharedHeap(output);
  }

  public static void main(String[] arguments) throws IOException {
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      run(line, System.out::println);
    }
  }

  /** Gives what the program prints, what it throws, and its final heap to {@code output}. */
  public static void run(String line, Consumer<String> output) {
    Program program = new Program(line, output);
    try {
      Tasks.run(
          () -> {
            for (int root : program.childrenOf(-1)) {
              Tasks.inRealm(root % REALMS, () -> program.enqueue(root));
            }
          });
    } catch (IllegalStateException e) {
      output.accept("threw " + e.getMessage());
    }
    output.accept(program.heap.contents());
  }

  private int[] childrenOf(int parent) {
    return IntStream.range(0, tasks.length).filter(task -> tasks[task][0] == parent).toArray();
  }

  private void enqueue(int... indices) {
    for (int index : indices) {
      if (HINTS) {
        Tasks.enqueue(2L * index, index % 5, timestamp -> execute(index));
      } else {
        Tasks.enqueue(2L * index, timestamp -> execute(index));
      }
    }
  }

  private void execute(int index) {
    int[] task = tasks[index];
    long value = index;
    for (int i = 1; i < task.length; i += 2) {
      value = value * 31 + heap.perform(STEPS[task[i]], task[i + 1], value, 2L * index + 1);
      if (i == 1) {
        enqueue(children[index]);
      }
    }
    heap.results[index] = value;
  }
}
