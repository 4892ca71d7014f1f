package io.jspex.examples.lisp;

import io.jspex.examples.command.Report;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.graph.Permutations;
import io.jspex.examples.input.TextInput;
import io.jspex.examples.kernel.Kernel;
import io.jspex.examples.threads.Checksum;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;

/** Runs a Lisp program that lists all the ways to place queens on a board. */
final class Queens implements Kernel {
  private static final String SOURCE =
      """
      ; A board is the list of its queens' columns, from the latest row back.
      (defun safe (column distance board)
        (cond ((null board) t)
              ((= (abs (- column (car board))) distance) nil)
              (t (safe column (1+ distance) (cdr board)))))

      ; Adds to found all completions of board whose next queen is in an untried column.
      (defun place (untried tried board found)
        (cond (untried
               (let ((column (car untried)))
                 (place (cdr untried) (cons column tried) board
                        (if (safe column 1 board)
                            (place (append (cdr untried) tried) nil (cons column board) found)
                            found))))
              (tried found)
              (t (cons board found))))

      (place '(%s) nil nil nil)
      """;

  private final int side;
  private final Program program;

  /** The seed decides the order in which columns are tried. */
  Queens(int side, long seed) {
    this.side = side;
    StringJoiner columns = new StringJoiner(" ");
    for (int column : Permutations.random(side, new Random(seed))) {
      columns.add(String.valueOf(column));
    }
    program = new Program(TextInput.of("queens", SOURCE.formatted(columns)));
  }

  @Override
  public void run() {
    program.run();
  }

  @Override
  public void check() {
    Set<Long> expected = new HashSet<>();
    solve(0, 0, 0, 0, expected);
    List<Long> boards = boards();
    WrongAnswerException.requireEqual(boards.size(), expected.size(), "the number of solutions");
    if (!expected.equals(new HashSet<>(boards))) {
      throw new WrongAnswerException("some boards are repeated or are no solutions");
    }
  }

  /** The same search in Java, with a bit for each column that is attacked in the next row. */
  private void solve(long board, int columns, int rising, int falling, Set<Long> solutions) {
    if (Integer.bitCount(columns) == side) {
      solutions.add(board);
    }
    for (int column = 0; column < side; column++) {
      int bit = 1 << column;
      if (((columns | rising | falling) & bit) == 0) {
        solve(
            board * side + column,
            columns | bit,
            (rising | bit) << 1,
            (falling | bit) >> 1,
            solutions);
      }
    }
  }

  /** Each board is a number whose digits are its columns. */
  private List<Long> boards() {
    List<Long> boards = new ArrayList<>();
    for (Value found = program.result(); found instanceof Cons solution; found = solution.cdr) {
      long board = 0;
      for (Value queens = solution.car; queens instanceof Cons queen; queens = queen.cdr) {
        board = board * side + ((Value.Int) queen.car).value();
      }
      boards.add(board);
    }
    return boards;
  }

  @Override
  public void summarise(Report report) {
    List<Long> boards = boards();
    Checksum checksum = new Checksum();
    for (int i = 0; i < boards.size(); i++) {
      checksum.add(i, boards.get(i));
    }
    report.put("solutions", boards.size());
    report.put("checksum", checksum.value());
  }
}
