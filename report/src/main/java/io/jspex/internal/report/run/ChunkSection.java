package io.jspex.internal.report.run;

import io.jspex.internal.report.page.Section;
import io.jspex.internal.report.page.Sentence;
import io.jspex.internal.report.page.Words;

/** Implicit transactions: how chunks ended, what they broadcast, and what ran outside them. */
final class ChunkSection {
  private ChunkSection() {}

  static Section of(Stats stats) {
    Section section = new Section("chunks", "Chunks");
    if (stats.count("chunks.committed") + stats.count("chunks.plain") == 0) {
      return section;
    }
    section.add(
        Sentence.note(
            "Checkpoints cut each thread into chunks, which commit by broadcasting their stores. "
                + Words.counted(stats.count("chunks.committed"), "chunk", "chunks")
                + " committed, and rollbacks discarded "
                + Words.grouped(stats.count("chunks.discarded"))
                + ". Outside chunks, on a blocking core, ran "
                + Words.percent(stats.count("chunks.plain"), stats.count("instructions.committed"))
                + " of the committed instructions."));
    Shares.addFamily(section, "Why chunks ended", "committed chunks", stats, "chunks.cuts");
    Shares.addFamily(section, "Why cores rolled back", "rollbacks", stats, "chunks.rollbacks");
    Shares.addFamily(section, "What became of committed stores", "stores", stats, "chunks.stores");
    Shares.addFamily(
        section,
        "Critical sections, by the paper's scenario",
        "sections",
        stats,
        "chunks.sections");
    Shares.addFamily(section, "Why speculation halted", "halts", stats, "chunks.halts");
    return section;
  }
}
