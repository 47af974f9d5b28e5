package lookout.bag.sqlite;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import lookout.bag.storage.BagException;
import lookout.bag.storage.DataFile;

/**
 * The pages of an SQLite database (https://sqlite.org/fileformat2.html). Reading them directly is
 * several times faster than a query through JDBC, and cannot touch the file or its side files.
 */
final class SqliteFile implements AutoCloseable {
  static final int HEADER_BYTES = 100;
  static final int SCHEMA_ROOT = 1;
  static final int LEAF = 13;

  private static final int INTERIOR = 5;
  private static final int UTF_8 = 1;
  private static final int DEEPEST_TREE = 20;

  final int pageSize;

  /** The bytes of a page that hold data. */
  final int usableSize;

  private final DataFile file;
  private final long pages;
  private final boolean cutShort;
  private long visitsLeft;

  SqliteFile(Path name, Path content) {
    file = new DataFile(name, content);
    try {
      if (file.size() < HEADER_BYTES) {
        throw cut();
      }
      ByteBuffer header = file.view(0, HEADER_BYTES).order(ByteOrder.BIG_ENDIAN);
      pageSize = header.getChar(16) == 1 ? 65_536 : header.getChar(16);
      usableSize = pageSize - Byte.toUnsignedInt(header.get(20));
      if (Integer.bitCount(pageSize) != 1 || usableSize < 480) {
        throw BagException.damaged(name, "its page size is " + pageSize);
      }
      if (header.getInt(56) > UTF_8) {
        throw new BagException(
            name, "its text is not in UTF-8", "write the bag again with `ros2 bag convert`");
      }
      pages = file.size() / pageSize;
      boolean pageCountIsValid = header.getInt(24) == header.getInt(92);
      cutShort =
          file.size() % pageSize != 0
              || (pageCountIsValid && pages < Integer.toUnsignedLong(header.getInt(28)));
    } catch (BagException e) {
      file.close();
      throw e;
    }
  }

  Path name() {
    return file.name();
  }

  long size() {
    return file.size();
  }

  boolean isCutShort() {
    return cutShort;
  }

  BagException cut() {
    return BagException.cutShort(file.name(), file.size());
  }

  BagException broken(String what) {
    return cutShort ? cut() : BagException.damaged(file.name(), what);
  }

  /** Tells of a table's leaves in the order of its rows, all the children of one parent at once. */
  void forEachLeaves(int root, Consumer<int[]> visitor) {
    visitsLeft = pages;
    descend(new int[] {root}, 0, visitor);
  }

  private void descend(int[] siblings, int depth, Consumer<int[]> visitor) {
    for (int sibling : siblings) {
      visitsLeft -= holds(sibling) ? 1 : 0;
    }
    if (depth > DEEPEST_TREE || visitsLeft < 0) {
      throw broken("its pages refer to each other in a circle");
    }
    // All leaves lie at one depth.
    if (page(siblings[0]).get(headerStart(siblings[0])) == LEAF) {
      visitor.accept(siblings);
      return;
    }
    for (int parent : siblings) {
      descend(children(parent), depth + 1, visitor);
    }
  }

  private int[] children(int number) {
    ByteBuffer page = page(number);
    int header = headerStart(number);
    int cells = page.getChar(header + 3);
    int pointers = header + 12;
    if (page.get(header) != INTERIOR || pointers + 2 * cells > usableSize) {
      throw notInTable(number);
    }
    int[] children = new int[cells + 1];
    for (int i = 0; i < cells; i++) {
      int cell = page.getChar(pointers + 2 * i);
      if (cell + Integer.BYTES > usableSize) {
        throw notInTable(number);
      }
      children[i] = page.getInt(cell);
    }
    children[cells] = page.getInt(header + 8);
    return children;
  }

  /** Reads leaves one behind the other, and tells where each of their rows starts. */
  void forEachCell(int[] leaves, byte[] target, IntConsumer cells) {
    if (readPages(leaves, target) < leaves.length) {
      throw cut();
    }
    for (int i = 0; i < leaves.length; i++) {
      forEachCell(leaves[i], target, i * pageSize, cells);
    }
  }

  /** Tells where each row of a leaf starts, the leaf having been read to {@code data[at]}. */
  void forEachCell(int number, byte[] data, int at, IntConsumer cells) {
    int header = at + headerStart(number);
    int pointers = header + 8;
    int end = pointers + 2 * u16(data, header + 3);
    if (data[header] != LEAF || end > at + usableSize) {
      throw notInTable(number);
    }
    for (int pointer = pointers; pointer < end; pointer += 2) {
      int cell = at + u16(data, pointer);
      if (cell < end || cell >= at + usableSize) {
        throw notInTable(number);
      }
      cells.accept(cell);
    }
  }

  /**
   * Reads pages one behind the other, and returns how many: those up to the first that is absent.
   */
  int readPages(int[] numbers, byte[] target) {
    int done = 0;
    while (done < numbers.length && holds(numbers[done])) {
      int run = 1;
      while (done + run < numbers.length
          && numbers[done + run] == numbers[done] + run
          && holds(numbers[done + run])) {
        run++;
      }
      file.read(offsetOf(numbers[done]), target, done * pageSize, run * pageSize);
      done += run;
    }
    return done;
  }

  /** Returns a big-endian view of a page, valid until the next call. */
  ByteBuffer page(int number) {
    if (!holds(number)) {
      throw notInTable(number);
    }
    return file.view(offsetOf(number), pageSize).order(ByteOrder.BIG_ENDIAN);
  }

  BagException notInTable(int number) {
    return broken("page " + Integer.toUnsignedString(number) + " is no part of a table");
  }

  private boolean holds(int number) {
    return number >= 1 && number <= pages;
  }

  private long offsetOf(int number) {
    return (number - 1L) * pageSize;
  }

  private static int headerStart(int number) {
    return number == SCHEMA_ROOT ? HEADER_BYTES : 0;
  }

  private static int u16(byte[] data, int at) {
    return Byte.toUnsignedInt(data[at]) << 8 | Byte.toUnsignedInt(data[at + 1]);
  }

  @Override
  public void close() {
    file.close();
  }
}
