package io.jspex.internal.hwmodel.settings;

import java.nio.file.Files;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.nio.file.Path;
import io.jspex.internal.hwmodel.replacement.Replacement;
import io.jspex.internal.hwmodel.replacement.Replacements;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jspex.internal.hwmodel.branch.BranchPredictors;
import io.jspex.parts.BranchPredictor;
import io.jspex.parts.ReplacementPolicy;
import io.jspex.parts.Socket;

class PluginsTest {
  @TempDir Path folder;

  /** Always evicts the way that the parameter gives, plus the set. */
  public static class FixedWay implements ReplacementPolicy {
    private int way;

    @Override
    public String name() {
      return "fixed-way";
    }

    @Override
    public void start(Socket socket) {
      way = (int) socket.setting("plugin.parameter");
    }

    @Override
    public void hit(int set, int hitWay) {
      throw new IllegalStateException("hit " + set + " " + hitWay);
    }

    @Override
    public void filled(int set, int filledWay) {}

    @Override
    public int victim(int set) {
      return way + set;
    }
  }

  public static class Impostor extends FixedWay {
    @Override
    public String name() {
      return "lru";
    }
  }

  public static class Contrary implements BranchPredictor {
    private boolean last;

    @Override
    public String name() {
      return "contrary";
    }

    @Override
    public boolean predict(long address, boolean backward) {
      return backward || !last;
    }

    @Override
    public void train(long address, boolean taken) {
      last = taken;
    }
  }

  private Settings with(Class<?> kind, String className, String key, String name) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services")).resolve(kind.getName()), className);
    return Settings.load(
        "desktop", Map.of("plugin.path", folder.toString(), "plugin.parameter", "2", key, name));
  }

  @Test
  void aPolicyWorksInSetsAndWays() throws IOException {
    Settings settings = with(ReplacementPolicy.class, FixedWay.class.getName(), "l2u.replacement", "Fixed-Way");
    Replacement policy = Replacements.create(settings, "l2u", 8, 4, 1);

    assertThat(policy.victim(4)).isEqualTo(4 + 3);
    assertThatThrownBy(() -> policy.victim(8)).hasMessage("the plug-in fixed-way chose way 4 of 4");
    assertThatThrownBy(() -> policy.hit(14))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("the plug-in fixed-way threw", "hit 3 2", "PluginsTest.java:");
  }

  @Test
  void eachCoreHasAPredictorOfItsOwn() throws IOException {
    Settings settings = with(BranchPredictor.class, Contrary.class.getName(), "branch.predictor", "contrary");
    var trained = BranchPredictors.create(settings);
    var fresh = BranchPredictors.create(settings);

    trained.train(0, true);

    assertThat(List.of(trained.predict(0, 0), trained.predict(0, 1), fresh.predict(0, 0)))
        .containsExactly(false, true, true);
  }

  @Test
  void mistakesAreNamedBeforeTheRun() {
    String key = "l1d.replacement";
    assertThatThrownBy(() -> with(ReplacementPolicy.class, FixedWay.class.getName(), key, "fixedway"))
        .hasMessageContaining("the nearest is fixed-way");
    assertThatThrownBy(() -> with(ReplacementPolicy.class, Impostor.class.getName(), key, "mine"))
        .hasMessageContaining("Impostor's name, lru, is taken");
    assertThatThrownBy(() -> with(ReplacementPolicy.class, "no.Such", key, "mine"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("no.Such not found");
    assertThatThrownBy(() -> with(ReplacementPolicy.class, "", "l1d.prefetcher", "mine"))
        .hasMessageContaining("no META-INF/services/io.jspex.parts.Prefetcher");
    assertThatThrownBy(() -> Settings.load("desktop", Map.of("plugin.path", "absent.jar", key, "mine")))
        .hasMessageContaining("absent.jar: there is no such file");
  }
}
