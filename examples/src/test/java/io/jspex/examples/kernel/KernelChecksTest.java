package io.jspex.examples.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.examples.arcs.ArcScan;
import io.jspex.examples.command.Example;
import io.jspex.examples.command.WrongAnswerException;
import io.jspex.examples.compiler.Compilation;
import io.jspex.examples.compress.RoundTrip;
import io.jspex.examples.em3d.Em3d;
import io.jspex.examples.fft.Fft;
import io.jspex.examples.hydro.Hydro;
import io.jspex.examples.lisp.Lisp;
import io.jspex.examples.list.ListWalk;
import io.jspex.examples.matmul.MatrixProduct;
import io.jspex.examples.nbody.NBody;
import io.jspex.examples.orders.OrderBook;
import io.jspex.examples.particles.Particles;
import io.jspex.examples.radix.RadixSort;
import io.jspex.examples.sort.TermSort;
import io.jspex.examples.spmv.Spmv;
import io.jspex.examples.spreadsheet.Spreadsheet;
import io.jspex.examples.stencil.Stencil;
import io.jspex.examples.threads.Team;
import io.jspex.examples.timeshare.Timeshare;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelChecksTest {
  static Stream<Example> examples() {
    return Stream.of(
        Lisp.example(),
        TermSort.example(),
        Spreadsheet.example(),
        RoundTrip.lzw(),
        RoundTrip.lz77(),
        Compilation.example(),
        ArcScan.example(),
        Spmv.example(),
        Stencil.example(),
        RadixSort.example(),
        Fft.example(),
        Particles.example(),
        Em3d.example(),
        ListWalk.example(),
        Hydro.example(),
        OrderBook.example(),
        NBody.example(),
        Timeshare.example(),
        MatrixProduct.example());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("examples")
  void theCheckFailsIfTheWorkIsNotDone(Example example) {
    Runnable check =
        example instanceof SerialKernelExample serial
            ? serial.generator().generate(8, 1)::check
            : ((ParallelKernelExample) example).generator().generate(8, 1, 1)::check;
    assertThatThrownBy(check::run).as(example.name()).isInstanceOf(WrongAnswerException.class);
  }

  @Test
  void notANumberIsCloseToNothing() {
    assertThatThrownBy(() -> Reals.requireClose(Double.NaN, 0, "cell %d", 3))
        .hasMessage("cell 3 is NaN, not 0.0");
  }

  @Test
  void everyThreadWarmsUpBeforeAnyWorks() {
    List<String> events = Collections.synchronizedList(new ArrayList<>());
    Team.measure("team", 3, worker -> events.add("warm"), worker -> events.add("work"));
    assertThat(events).containsExactly("warm", "warm", "warm", "work", "work", "work");
  }
}
