package lookout.bag;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import lookout.bag.MergedMessages.Source;
import org.jspecify.annotations.Nullable;

/**
 * Loads a file's next block on another thread while the present one is monitored. Loads never run
 * at the same time as each other, so they may share what the open blocks do not use.
 */
final class ReadAhead {
  /** Smaller blocks are loaded sooner than they are handed over. */
  private static final int FEWEST_BYTES = 32 * 1024;

  /** With no more than this open, there is room for a block of any size. */
  private static final int MOST_BYTES = 8 * BagLimits.MIB;

  private final List<Source> blocks;
  private final BufferPool buffers;
  private final ExecutorService loader = Executors.newSingleThreadExecutor(ReadAhead::newThread);
  private @Nullable CompletableFuture<Messages> next;

  private ReadAhead(List<Source> blocks, BufferPool buffers) {
    this.blocks = blocks.stream().sorted(Source.ORDER).toList();
    this.buffers = buffers;
  }

  /** Merges a file's blocks. Closing the result runs {@code onClose}, once no load is running. */
  static Messages merge(List<Source> blocks, BufferPool buffers, Runnable onClose) {
    ReadAhead ahead = new ReadAhead(blocks, buffers);
    List<Source> sources = new ArrayList<>();
    for (Source block : ahead.blocks) {
      int index = sources.size();
      sources.add(new Source(block.rank(), block.start(), () -> ahead.open(index)));
    }
    return new MergedMessages(
        sources,
        () -> {
          ahead.awaitNext();
          ahead.loader.shutdown();
          onClose.run();
        });
  }

  private Messages open(int index) {
    Messages block = awaitNext();
    if (block == null) {
      block = blocks.get(index).opener().get();
    }
    // After the first block there may be nothing to come: many reads only look at the start.
    long open = buffers.bytesLent();
    if (index > 0 && index + 1 < blocks.size() && open >= FEWEST_BYTES && open <= MOST_BYTES) {
      next = CompletableFuture.supplyAsync(blocks.get(index + 1).opener(), loader);
    }
    return block;
  }

  /** A load that failed gives null, and is done again when its turn has come, to fail then. */
  private @Nullable Messages awaitNext() {
    CompletableFuture<Messages> pending = next;
    next = null;
    return pending == null ? null : pending.exceptionally(failure -> null).join();
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "bag-read-ahead");
    thread.setDaemon(true);
    return thread;
  }
}
