package io.jspex.internal.hwmodel.trace;

import io.jspex.internal.hwmodel.code.BlockProfile;
import io.jspex.internal.hwmodel.code.CodeMap;
import io.jspex.internal.hwmodel.code.Opcodes;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.TextFile;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the two files of a {@link BlockProfile}, either of which may be compressed with gzip. */
public final class BlockProfileReader {
  private static final Pattern NAME = Pattern.compile("(?is)(.*)\\.(blk|cnt)(\\.gz)?");
  private static final Pattern BLOCK =
      Pattern.compile("(\\d{1,9})\t0x(\\p{XDigit}{1,16})\t(\\d{1,9})\t([^\t]*)\t([^\t]+)");
  private static final int MAX_BYTES = 1 << 29;

  private BlockProfileReader() {}

  /** Whether a file of this name is one of a profile's two. */
  public static boolean isNamed(String file) {
    return NAME.matcher(file).matches();
  }

  /**
   * Reads the file and the other one beside it.
   *
   * @throws UsageException if they are missing or damaged, or do not belong together
   */
  public static BlockProfile read(String file) {
    Path blockFile = partOf(file, "blk");
    Path countFile = partOf(file, "cnt");
    List<String> lines;
    try {
      lines =
          TextFile.read(blockFile, MAX_BYTES).strip().lines().map(String::stripTrailing).toList();
    } catch (IOException e) {
      throw new UsageException("cannot read " + blockFile + ": " + Text.reason(e), e);
    }
    if (lines.isEmpty() || !lines.get(0).equals(BlockProfile.HEADER)) {
      throw new UsageException(blockFile + ":1: this is not the start of a list of blocks");
    }
    String last = lines.get(lines.size() - 1);
    if (!last.startsWith(BlockProfile.END)) {
      throw new UsageException(blockFile + ":" + lines.size() + ": the list is cut short");
    }
    long[] counts = readCounts(countFile, lines.size() - 2);
    List<BlockProfile.Block> blocks = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      blocks.add(parse(lines.get(i + 1), i, counts[i], blockFile));
    }
    BlockProfile profile = new BlockProfile(blocks);
    if (!last.equals(BlockProfile.END + profile.executed())) {
      throw new UsageException(
          "%s:%s: the counts in %s add up to %s, so one file is damaged or comes from another run"
              .formatted(blockFile, lines.size(), countFile, profile.executed()));
    }
    return profile;
  }

  private static Path partOf(String file, String ending) {
    Matcher name = NAME.matcher(file);
    if (!name.matches() || name.group(2).equalsIgnoreCase(ending)) {
      return Path.of(file);
    }
    Path plain = Path.of(name.group(1) + "." + ending);
    Path packed = Path.of(plain + ".gz");
    return !Files.exists(plain) && Files.exists(packed) ? packed : plain;
  }

  private static BlockProfile.Block parse(String line, int number, long count, Path file) {
    Matcher cells = BLOCK.matcher(line);
    String place = file + ":" + (number + 2) + ": ";
    if (!cells.matches() || Integer.parseInt(cells.group(1)) != number) {
      throw new UsageException(
          place + "expected block " + number + " with its address, bytes, method and opcodes");
    }
    List<String> opcodes = List.of(cells.group(5).split(" ", -1));
    if (!opcodes.stream().allMatch(Opcodes::isName)
        || opcodes.size() * CodeMap.INSTRUCTION_BYTES != Integer.parseInt(cells.group(3))) {
      throw new UsageException(place + "expected the name of an opcode for every 4 bytes");
    }
    long address = Long.parseUnsignedLong(cells.group(2), 16);
    return new BlockProfile.Block(address, cells.group(4), opcodes, count);
  }

  /** Adds up the rounds in which the counts were saved. */
  private static long[] readCounts(Path file, int blocks) {
    long[] counts = new long[blocks];
    byte[] round = new byte[blocks * Integer.BYTES];
    try (InputStream raw = Files.newInputStream(file)) {
      // By name, since counts can look like any format's first bytes.
      boolean packed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
      InputStream in = packed ? Compression.unpack(raw) : raw;
      long offset = 0;
      for (int got; (got = in.readNBytes(round, 0, round.length)) > 0; offset += got) {
        if (got < round.length) {
          throw new UsageException(
              "%s: byte %s: the file ends inside a round of %s counts"
                  .formatted(file, offset + got, blocks));
        }
        ByteBuffer words = ByteBuffer.wrap(round).order(ByteOrder.LITTLE_ENDIAN);
        for (int block = 0; block < blocks; block++) {
          counts[block] += Integer.toUnsignedLong(words.getInt());
        }
      }
    } catch (EOFException e) {
      throw new UsageException("cannot read " + file + ": its gzip data is cut short", e);
    } catch (IOException e) {
      throw new UsageException("cannot read " + file + ": " + Text.reason(e), e);
    }
    return counts;
  }
}
