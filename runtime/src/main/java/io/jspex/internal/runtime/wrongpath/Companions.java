package io.jspex.internal.runtime.wrongpath;

import io.jspex.internal.hwmodel.observe.BranchProfile;
import io.jspex.internal.hwmodel.observe.MethodCode;
import io.jspex.internal.hwmodel.observe.Symbols;
import io.jspex.internal.hwmodel.settings.Settings;
import io.jspex.internal.hwmodel.wrongpath.WrongPaths;
import io.jspex.internal.runtime.bridge.JspexCompanion;
import io.jspex.internal.runtime.bridge.JspexProbes;
import io.jspex.internal.runtime.bridge.JspexSession;
import io.jspex.internal.runtime.code.ClassCoverage;
import io.jspex.internal.runtime.code.CodeRegistry;
import io.jspex.internal.runtime.code.CodeSpace;
import io.jspex.internal.runtime.code.Site;
import io.jspex.internal.runtime.guest.Guest;
import io.jspex.internal.runtime.heap.IdentityHashes;
import io.jspex.internal.runtime.interpret.Resolver;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the companions of one observation's threads share. */
public final class Companions implements JspexCompanion.Source {
  final Settings settings;
  final JspexSession session;
  final CodeSpace codeSpace;
  final Resolver resolver;
  final @Nullable BranchProfile profile;
  final int firstSite;
  private final CodeRegistry code;

  public Companions(
      Settings settings,
      JspexSession session,
      Guest guest,
      ClassCoverage coverage,
      CodeSpace codeSpace,
      int firstSite) {
    this.settings = settings;
    this.session = session;
    this.codeSpace = codeSpace;
    this.firstSite = firstSite;
    code = guest.code;
    resolver = new Resolver(code, guest.layouts, coverage::findLoaded);
    Path profileFile = settings.file("branch.profile");
    profile = profileFile == null ? null : BranchProfile.read(profileFile, new Symbols());
    // What these load must not be loaded in a hook: it would reach that hook again.
    new Companion(this);
    hash(new Object(), 0);
    hash(Companions.class, 0);
  }

  /** Whether methods have to keep their frames, and show their branches. */
  public static boolean interpret(Settings settings) {
    return WrongPaths.areExecuted(settings) || settings.integer("wrongpath.check") > 0;
  }

  /** Whether anything will read the opcodes and jumps of methods. */
  public static boolean needOutlines(Settings settings) {
    return interpret(settings) || MethodCode.isWanted(settings);
  }

  @Override
  public JspexCompanion forCurrentThread() {
    return new Companion(this);
  }

  @Override
  public void hash(Object object, long key) {
    if (!(object instanceof Class<?> type)) {
      IdentityHashes.of(object, key);
    } else if (IdentityHashes.hasNone(type)) {
      JspexProbes.enterHost();
      try {
        IdentityHashes.ofClass(type);
      } finally {
        JspexProbes.leaveHost();
      }
    }
  }

  @Override
  public void linked(int site, Object value) {
    if (site > firstSite) {
      resolver.report(site(site), value);
    }
  }

  /** By the id that the running code has for it. */
  Site site(int id) {
    return code.site(id - firstSite);
  }
}
