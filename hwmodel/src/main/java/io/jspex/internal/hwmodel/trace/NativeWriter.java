package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.memory.AccessKind;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.ValueDetail;
import io.jspex.internal.hwmodel.value.Operand;
import io.jspex.internal.hwmodel.wrongpath.WrongPath;
import java.util.Map;

/** Writes jspex's own format, which keeps every call. {@link NativeReader} mirrors it. */
final class NativeWriter implements TraceWriter {
  private final BlockWriter out;
  private final Symbols symbols;
  private int defined;
  private long nextCode;
  private long lastData;
  private int lastSite;
  private int lastField;
  private int lastOrigin;

  NativeWriter(TraceOutput output, Symbols symbols, PathOrigin origin, ValueDetail detail) {
    out =
        new BlockWriter(
            output,
            detail.operands() ? NativeFormat.VERSION : NativeFormat.VERSION_WITHOUT_OPERANDS);
    this.symbols = symbols;
    Map<String, String> settings = origin.entries();
    if (detail.operands()) {
      settings.put(NativeFormat.HAS_LOCALS, String.valueOf(detail.locals()));
      settings.put(NativeFormat.HAS_REGISTERS, String.valueOf(detail.registers()));
    }
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      out.tag(NativeFormat.SETTING);
      out.text(setting.getKey());
      out.text(setting.getValue());
    }
    out.flush();
  }

  @Override
  public void finish() {
    out.finish();
  }

  @Override
  public void switchTo(int core) {
    out.tag(NativeFormat.SWITCH);
    out.unsigned(core);
  }

  @Override
  public void wake() {
    out.tag(NativeFormat.WAKE);
  }

  @Override
  public void instructions(long address, int count, int site) {
    defineUpTo(site);
    out.tag(NativeFormat.INSTRUCTIONS);
    out.signed(address - nextCode);
    out.unsigned(count);
    site(site);
    nextCode = address + (long) count * INSTRUCTION_BYTES;
  }

  @Override
  public void intrinsicStep(long address, int site) {
    defineUpTo(site);
    out.tag(NativeFormat.INTRINSIC_STEP);
    out.signed(address - nextCode);
    site(site);
    nextCode = address + INSTRUCTION_BYTES;
  }

  @Override
  public void method(MethodCode code) {
    out.tag(code.locals() == null ? NativeFormat.METHOD : NativeFormat.LOCALS_METHOD);
    NativeMethods.write(code, out);
  }

  @Override
  public void wrongPath(WrongPath path) {
    defineUpTo(path.site);
    out.tag(NativeFormat.WRONG_PATH);
    site(path.site);
    NativePaths.write(path, nextCode, lastData, out);
  }

  @Override
  public void fetch(long address, int size) {
    out.tag(NativeFormat.FETCH);
    out.signed(address - nextCode);
    out.unsigned(size);
    nextCode = address + size;
  }

  @Override
  public void access(AccessKind kind, long address, int size, int site, int field, int origin) {
    defineUpTo(Math.max(site, Math.max(field, origin)));
    int sizeCode =
        Integer.bitCount(size) == 1
            ? Math.min(Integer.numberOfTrailingZeros(size), NativeFormat.SIZE_FOLLOWS)
            : NativeFormat.SIZE_FOLLOWS;
    boolean newSite = site != lastSite;
    boolean newData = field != lastField || origin != lastOrigin;
    out.tag(
        NativeFormat.ACCESS
            | codeOf(kind)
            | (sizeCode << NativeFormat.SIZE_SHIFT)
            | (newSite ? NativeFormat.NEW_SITE : 0)
            | (newData ? NativeFormat.NEW_DATA : 0));
    out.signed(address - lastData);
    lastData = address;
    if (sizeCode == NativeFormat.SIZE_FOLLOWS) {
      out.unsigned(size);
    }
    if (newSite) {
      site(site);
    }
    if (newData) {
      out.unsigned(field);
      out.unsigned(origin);
      lastField = field;
      lastOrigin = origin;
    }
  }

  private static int codeOf(AccessKind kind) {
    if (kind == AccessKind.READ) {
      return NativeFormat.READ;
    }
    return kind == AccessKind.WRITE ? NativeFormat.WRITE : NativeFormat.MISC;
  }

  @Override
  public void value(long bits) {
    out.tag(NativeFormat.VALUE);
    out.signed(bits);
  }

  @Override
  public void reference(long target) {
    out.tag(NativeFormat.REFERENCE);
    out.signed(target);
  }

  @Override
  public void operand(int kind, long instruction, long register) {
    boolean hasRegister = register != Operand.NO_REGISTER;
    out.tag(NativeFormat.OPERAND | (hasRegister ? NativeFormat.HAS_REGISTER : 0) | kind);
    out.signed(instruction - nextCode);
    if (hasRegister) {
      out.signed(register - instruction);
    }
  }

  @Override
  public void local(long instruction, long bits) {
    out.tag(NativeFormat.LOCAL);
    out.signed(instruction - nextCode);
    out.signed(bits);
  }

  @Override
  public void zeroed(long address, long bytes) {
    out.tag(NativeFormat.ZEROED);
    out.signed(address - lastData);
    out.unsigned(bytes);
  }

  @Override
  public void copied(long from, long to, long bytes) {
    out.tag(NativeFormat.COPIED);
    out.signed(from - lastData);
    out.signed(to - lastData);
    out.unsigned(bytes);
  }

  @Override
  public void switchThread() {
    out.tag(NativeFormat.SWITCH_THREAD);
  }

  @Override
  public void prefetch(long address, int bytes, int site) {
    defineUpTo(site);
    out.tag(NativeFormat.PREFETCH);
    out.signed(address - lastData);
    out.unsigned(bytes);
    site(site);
  }

  @Override
  public void markRemote(long address, int bytes) {
    out.tag(NativeFormat.MARK_REMOTE);
    out.unsigned(address);
    out.unsigned(bytes);
  }

  @Override
  public void branch(long address, int traits, boolean taken, int site, int label) {
    defineUpTo(Math.max(site, label));
    out.tag(taken ? NativeFormat.BRANCH_TAKEN : NativeFormat.BRANCH_NOT_TAKEN);
    out.signed(address - nextCode);
    out.unsigned(traits);
    site(site);
    out.unsigned(label);
  }

  @Override
  public void allocate(long bytes, int site, int origin) {
    defineUpTo(Math.max(site, origin));
    out.tag(NativeFormat.ALLOCATE);
    out.unsigned(bytes);
    site(site);
    out.unsigned(origin);
  }

  @Override
  public void region(int region) {
    defineUpTo(region);
    out.tag(NativeFormat.REGION);
    out.unsigned(region);
  }

  @Override
  public void task() {
    out.tag(NativeFormat.TASK);
  }

  @Override
  public void copyBack(long address, int size) {
    out.tag(NativeFormat.COPY_BACK);
    out.unsigned(address);
    out.unsigned(size);
  }

  @Override
  public void invalidate(long address, int size) {
    out.tag(NativeFormat.INVALIDATE);
    out.unsigned(address);
    out.unsigned(size);
  }

  private void site(int site) {
    out.signed(site - lastSite);
    lastSite = site;
  }

  private void defineUpTo(int id) {
    while (defined < id) {
      defineNext();
    }
  }

  private void defineNext() {
    Symbols.Symbol symbol = symbols.get(++defined);
    if (symbol instanceof Symbols.Line line) {
      out.tag(NativeFormat.LINE_SYMBOL);
      line(line);
    } else if (symbol instanceof Symbols.Field field) {
      out.tag(NativeFormat.FIELD_SYMBOL);
      out.text(field.name());
    } else if (symbol instanceof Symbols.Allocation allocation) {
      out.tag(NativeFormat.ALLOCATION_SYMBOL);
      out.text(allocation.type());
      line(allocation.line());
    } else if (symbol instanceof Symbols.Region region) {
      out.tag(NativeFormat.REGION_SYMBOL);
      out.text(region.name());
    } else if (symbol instanceof Symbols.Branch branch) {
      out.tag(NativeFormat.BRANCH_SYMBOL);
      out.text(branch.name());
    } else {
      throw new IllegalStateException("the trace format has no record for " + symbol);
    }
  }

  private void line(Symbols.Line line) {
    out.text(line.className());
    out.text(line.method());
    out.text(line.file());
    out.signed(line.line());
  }
}
