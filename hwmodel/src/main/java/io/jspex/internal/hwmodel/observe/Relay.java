package io.jspex.internal.hwmodel.observe;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.List;

/** Gives every reference to several sinks. A subclass can change some on their way. */
public class Relay implements ReferenceSink {
  private final ReferenceSink[] sinks;

  public Relay(List<? extends ReferenceSink> sinks) {
    this.sinks = sinks.toArray(ReferenceSink[]::new);
  }

  @Override
  public void switchTo(int core) {
    for (ReferenceSink sink : sinks) {
      sink.switchTo(core);
    }
  }

  @Override
  public void wake() {
    for (ReferenceSink sink : sinks) {
      sink.wake();
    }
  }

  @Override
  public void instructions(long address, int count, int site) {
    for (ReferenceSink sink : sinks) {
      sink.instructions(address, count, site);
    }
  }

  @Override
  public void fetch(long address, int size) {
    for (ReferenceSink sink : sinks) {
      sink.fetch(address, size);
    }
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    for (ReferenceSink sink : sinks) {
      sink.access(kind, address, size, site, field, origin);
    }
  }

  @Override
  public void value(long bits) {
    for (ReferenceSink sink : sinks) {
      sink.value(bits);
    }
  }

  @Override
  public void branch(long address, int traits, boolean taken, int site, int label) {
    for (ReferenceSink sink : sinks) {
      sink.branch(address, traits, taken, site, label);
    }
  }

  @Override
  public void allocate(long bytes, int site, int origin) {
    for (ReferenceSink sink : sinks) {
      sink.allocate(bytes, site, origin);
    }
  }

  @Override
  public void region(int region) {
    for (ReferenceSink sink : sinks) {
      sink.region(region);
    }
  }

  @Override
  public void task() {
    for (ReferenceSink sink : sinks) {
      sink.task();
    }
  }

  @Override
  public void copyBack(long address, int size) {
    for (ReferenceSink sink : sinks) {
      sink.copyBack(address, size);
    }
  }

  @Override
  public void invalidate(long address, int size) {
    for (ReferenceSink sink : sinks) {
      sink.invalidate(address, size);
    }
  }

  @Override
  public void intrinsicStep(long address, int site) {
    for (ReferenceSink sink : sinks) {
      sink.intrinsicStep(address, site);
    }
  }

  @Override
  public void method(MethodCode code) {
    for (ReferenceSink sink : sinks) {
      sink.method(code);
    }
  }

  @Override
  public void wrongPath(WrongPath path) {
    for (ReferenceSink sink : sinks) {
      sink.wrongPath(path);
    }
  }

  @Override
  public void reference(long target) {
    for (ReferenceSink sink : sinks) {
      sink.reference(target);
    }
  }

  @Override
  public void prefetch(long address, int bytes, int site) {
    for (ReferenceSink sink : sinks) {
      sink.prefetch(address, bytes, site);
    }
  }

  @Override
  public void markRemote(long address, int bytes) {
    for (ReferenceSink sink : sinks) {
      sink.markRemote(address, bytes);
    }
  }

  @Override
  public void operand(int kind, long instruction, long register) {
    for (ReferenceSink sink : sinks) {
      sink.operand(kind, instruction, register);
    }
  }

  @Override
  public void local(long instruction, long bits) {
    for (ReferenceSink sink : sinks) {
      sink.local(instruction, bits);
    }
  }

  @Override
  public void zeroed(long address, long bytes) {
    for (ReferenceSink sink : sinks) {
      sink.zeroed(address, bytes);
    }
  }

  @Override
  public void copied(long from, long to, long bytes) {
    for (ReferenceSink sink : sinks) {
      sink.copied(from, to, bytes);
    }
  }

  @Override
  public void switchThread() {
    for (ReferenceSink sink : sinks) {
      sink.switchThread();
    }
  }
}
