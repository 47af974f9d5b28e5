package lookout.bag.storage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import lookout.bag.storage.MergedMessages.Source;
import org.jspecify.annotations.Nullable;

/**
 * Loads a file's next blocks on another thread while the present one is monitored. Loads never run
 * at the same time as each other, so they may share what the open blocks do not use.
 */
public final class ReadAhead {
  /** Smaller blocks are loaded sooner than they are handed over. */
  private static final int FEWEST_BYTES = 32 * 1024;

  /** With no more than this open, there is room for a block of any size. */
  private static final int MAX_BYTES = 8 * BagLimits.MIB;

  /** With several blocks in hand, neither thread waits for the other after each one. */
  private static final int MAX_BLOCKS = 4;

  private final List<Source> blocks;
  private final BufferPool buffers;
  private final ExecutorService loader = Executors.newSingleThreadExecutor(ReadAhead::newThread);

  /** The loads of the next blocks. One that gives null is followed only by others that do. */
  private final Queue<CompletableFuture<@Nullable Messages>> coming = new ArrayDeque<>();

  /** Set by a load that had no room or failed. Its block is loaded in its turn, to fail then. */
  private volatile boolean paused;

  private ReadAhead(List<Source> blocks, BufferPool buffers) {
    this.blocks = blocks.stream().sorted(Source.ORDER).toList();
    this.buffers = buffers;
  }

  /** Merges a file's blocks. Closing the result runs {@code onClose}, once no load is running. */
  public static Messages merge(List<Source> blocks, BufferPool buffers, Runnable onClose) {
    ReadAhead ahead = new ReadAhead(blocks, buffers);
    List<Source> sources = new ArrayList<>();
    for (Source block : ahead.blocks) {
      int index = sources.size();
      sources.add(new Source(block.rank(), block.start(), () -> ahead.open(index)));
    }
    return new MergedMessages(
        sources,
        () -> {
          ahead.paused = true;
          ahead.awaitAll();
          ahead.loader.shutdown();
          onClose.run();
        });
  }

  private Messages open(int index) {
    Messages block = coming.isEmpty() ? null : coming.remove().join();
    if (block == null) {
      awaitAll();
      paused = false;
      block = blocks.get(index).opener().get();
    }
    // After the first block there may be nothing to come: many reads only look at the start.
    if (index > 0 && buffers.bytesLent() >= FEWEST_BYTES) {
      int last = Math.min(index + MAX_BLOCKS, blocks.size() - 1);
      for (int next = index + 1 + coming.size(); next <= last; next++) {
        Source source = blocks.get(next);
        coming.add(CompletableFuture.supplyAsync(() -> loadEarly(source), loader));
      }
    }
    return block;
  }

  private @Nullable Messages loadEarly(Source block) {
    try {
      if (!paused && buffers.bytesLent() <= MAX_BYTES) {
        return block.opener().get();
      }
    } catch (BagException | OutOfMemoryError comesAgainInItsTurn) {
      // The messages before this block must be given first.
    }
    paused = true;
    return null;
  }

  private void awaitAll() {
    while (!coming.isEmpty()) {
      coming.remove().join();
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "bag-read-ahead");
    thread.setDaemon(true);
    return thread;
  }
}
