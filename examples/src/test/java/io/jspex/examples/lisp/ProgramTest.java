package io.jspex.examples.lisp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.input.BadInputException;
import io.jspex.examples.input.TextInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramTest {
  private static final String NEST =
      "(setq x nil) (setq n 0) (while (< n 5000) (setq x (list x)) (setq n (1+ n))) ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      (list (+) (*) (- 5) (- 9 2 3) (/ -7 2) (mod -7 2) (abs -3) (min 4 2) (max 4 2) (1- 0)) | (0 1 -5 4 -3 1 3 2 4 -1)
      (list (< 1 2) (> 1 2) (<= 2 2) (>= 1 2) (= 1 1) (/= 1 1) (zerop 0)) | (t nil t nil t nil t)
      (list (atom nil) (consp nil) (symbolp 'a) (numberp 'a) (null ()) (not 0)) | (t nil t nil t nil)
      (list (eq 'a 'A) (eq '(1) '(1)) (equal '(1 ("s")) '(1 ("s"))) (equal '(1) '(2))) | (t nil t nil)
      (list (car nil) (cdr '(1 . 2)) (cadr '(1 2)) (cons 1 '(2 . 3)) (length '(a b))) | (nil 2 2 (1 2 . 3) 2)
      (append (reverse '(1 2)) nil '(3) 4) | (2 1 3 . 4)
      (list (and) (and 1 2) (and nil (car 1)) (or) (or nil 'a (car 1)) (progn)) | (t 2 nil nil a nil)
      (list (if nil 1) (if 0 1 2) (when t 1 2) (unless t 1) (cond (nil 1) ('(b))) (cond)) | (nil 1 2 nil (b) nil)
      (let ((x 1)) (list (let ((x 2) (y x)) y) (let* ((x 2) (y x) z) (list y z)))) | (1 (2 nil))
      (defun counter () (let ((n 0)) (lambda () (setq n (1+ n))))) (setq c (counter)) (c) (list (funcall c) ((counter))) | (2 1)
      (defvar x 1) (defvar x 2) (defun f () x) (let ((x 3)) (f)) | 1
      (list (mapcar #'1+ '(1 2)) (apply '+ '(1 2 3)) (mapcar (lambda (x) (* x x)) '(3))) | ((2 3) 6 (9))
      (defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 20) | 6765
      (defun sum (n s) (cond ((= n 0) s) (t (sum (1- n) (+ s n))))) (sum 100000 0) | 5000050000
      (defun depth (n) (if (= n 0) 0 (1+ (depth (1- n))))) (depth 390) | 390
      "a ; \\"b\\"" ; a comment | "a ; \\"b\\""
      """)
  void evaluates(String source, String value) {
    assertThat(run(source)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      1_(list 1_(+ 2 3)_ | 2: this '(' is never closed
      (list)_) | 2: this ')' closes nothing
      1_"a_b | 2: this string is never closed
      (1 . 2 3) | 1: only one expression may follow a dot
      1_' | 2: the file ends where an expression should be
      (+ 1.5 1) | 1: numbers must be whole, not '1.5'
      99999999999999999999 | 1: the number '99999999999999999999' is out of range
      `(a) | 1: this Lisp has no syntax '`'
      (defun f (&rest x) x) | 1: this Lisp has no syntax '&rest'
      ; nothing | 1: the file has only comments
      1_x | 2: 'x' is not defined
      (defun f (x)_(car x))_(f 1) | 2: expected a list, found '1'
      (defun f (x) x)_(f 1 2) | 2: 'f' is given 2 argument(s), but takes 1
      (if 1) | 1: 'if' is given 1 argument(s), but takes at least 2
      (car 1 2) | 1: 'car' is given 2 argument(s), but takes 1
      (1 2) | 1: expected a function, found '1'
      (+ 'a) | 1: expected a number, found 'a'
      (setq t 1) | 1: expected a variable's name, found 't'
      (mod 1 0) | 1: division by zero
      (* 4294967296 4294967296) | 1: the result does not fit in 64 bits
      (defun f (x) (mapcar f '(1))) (f 1) | 1: the recursion is more than 400 deep
      """)
  void namesTheLineAndCauseOfAFault(String sourceWithUnderscoresForLineEnds, String message) {
    assertFails(sourceWithUnderscoresForLineEnds.replace('_', '\n'), message);
  }

  @Test
  void deepDataNeverOverflowsTheStack() {
    assertFails("(".repeat(100_000), "1: lists are nested more than");
    assertFails("'".repeat(100_000), "1: lists are nested more than");
    assertFails(NEST + "x", "1: cannot print lists nested more than");
    assertFails(NEST + "(equal x x)", "1: cannot compare lists nested more than");
  }

  private static void assertFails(String source, String message) {
    assertThatThrownBy(() -> run(source))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("a.lisp:" + message);
  }

  private static String run(String source) {
    Program program = new Program(TextInput.of("a.lisp", source));
    program.run();
    return program.resultAsText();
  }
}
