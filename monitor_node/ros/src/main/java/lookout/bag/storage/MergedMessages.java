package lookout.bag.storage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins streams that are each in time order: the chunks of a file, or the files of a bag. A stream
 * is opened only when time reaches its start, so only those that overlap are open together. Equal
 * times keep the order in which they were written.
 */
public final class MergedMessages extends Messages {
  /**
   * A stream that is not open yet.
   *
   * @param rank its place in the order of writing
   * @param start no message of it is earlier
   */
  public record Source(int rank, long start, Supplier<Messages> opener) {
    /** The order in which sources are opened. */
    static final Comparator<Source> ORDER =
        Comparator.comparingLong(Source::start).thenComparingInt(Source::rank);
  }

  private record Open(int rank, Messages messages) implements Comparable<Open> {
    @Override
    public int compareTo(Open other) {
      int byTime = Long.compare(messages.time, other.messages.time);
      return byTime != 0 ? byTime : Integer.compare(rank, other.rank);
    }
  }

  private final List<Source> sources;
  private final PriorityQueue<Open> waiting = new PriorityQueue<>();
  private final Runnable onClose;
  private int opened;
  private @Nullable Open current;

  /** Before this time no other stream has a message, so the current one needs no comparing. */
  private long unrivalledUntil;

  public MergedMessages(List<Source> sources) {
    this(sources, () -> {});
  }

  /** Runs {@code onClose} last, to free what the sources share. */
  public MergedMessages(List<Source> sources, Runnable onClose) {
    this.onClose = onClose;
    this.sources = new ArrayList<>(sources);
    this.sources.sort(Source.ORDER);
  }

  @Override
  public boolean next() {
    Open stream = current;
    if (stream != null) {
      if (!stream.messages.next()) {
        stream.messages.close();
      } else if (stream.messages.time < unrivalledUntil) {
        describeAs(stream.messages);
        return true;
      } else {
        waiting.add(stream);
      }
      current = null;
    }
    return chooseStream();
  }

  private boolean chooseStream() {
    while (opened < sources.size() && comesFirst(sources.get(opened))) {
      Source source = sources.get(opened++);
      Open stream = new Open(source.rank, source.opener.get());
      current = stream;
      if (stream.messages.next()) {
        waiting.add(stream);
      } else {
        stream.messages.close();
      }
    }
    current = waiting.poll();
    if (current == null) {
      return false;
    }
    describeAs(current.messages);
    unrivalledUntil = opened < sources.size() ? sources.get(opened).start : Long.MAX_VALUE;
    if (!waiting.isEmpty()) {
      unrivalledUntil = Math.min(unrivalledUntil, waiting.element().messages.time);
    }
    return true;
  }

  private boolean comesFirst(Source source) {
    Open best = waiting.peek();
    return best == null
        || source.start < best.messages.time
        || (source.start == best.messages.time && source.rank < best.rank);
  }

  @Override
  public ByteBuffer payload() {
    return Objects.requireNonNull(current).messages.payload();
  }

  @Override
  public void close() {
    if (current != null) {
      current.messages.close();
      current = null;
    }
    while (!waiting.isEmpty()) {
      waiting.remove().messages.close();
    }
    onClose.run();
  }
}
