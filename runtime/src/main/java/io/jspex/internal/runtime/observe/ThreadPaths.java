package io.jspex.internal.runtime.observe;

import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import io.jspex.internal.runtime.heap.Placement;
import io.jspex.internal.runtime.wrongpath.PathCheck;
import io.jspex.internal.runtime.wrongpath.PathTranslator;

/** Joins one thread's interpreted paths to its correct one. */
final class ThreadPaths implements PathTranslator.Context {
  final PathTranslator records;
  final PathCheck check;
  private final Translator translator;
  private final ThreadStream stream;

  ThreadPaths(Translator translator, ThreadStream stream) {
    this.translator = translator;
    this.stream = stream;

    check = new PathCheck(translator.checked);
    records = new PathTranslator(this, check);
  }

  @Override
  public int resolveBranch(boolean taken) {
    translator.resolveBranch(stream, taken);
    return stream.branchSite;
  }

  @Override
  public long addressOf(Object object) {
    if (!translator.wantsReferences()) {
      return 0;
    }
    Placement placement =
        translator.pathsPlaceObjects
            ? translator.placementOf(stream, object)
            : translator.names.guest.addresses.find(object);
    return placement == null ? 0 : placement.address;
  }

  @Override
  public long nextAddress(long bytesBefore, long bytes) {
    return translator.names.space.peek(translator.core(), bytesBefore, bytes);
  }

  @Override
  public void deliver(WrongPath path) {
    if (translator.wantsReferences()) {
      translator.sink.wrongPath(path);
    }
  }
}
