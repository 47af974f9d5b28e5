package lookout.replay;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import lookout.bag.Bag;
import lookout.bag.MessageCursor;
import lookout.bag.storage.BagException;
import lookout.bag.storage.Topic;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.run.Run;
import lookout.sampler.Origin;
import lookout.sampler.SampledTopic;
import lookout.sampler.Sampler;
import lookout.sampler.TimeJumps;
import lookout.spec.Spec;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;

/** The replay of one bag. */
final class Playback {

  private static final int MESSAGES_PER_REPORT = 256;

  private final Replayer settings;
  private final Place place;
  private final Bag bag;
  private final Run run;
  private final TimeJumps jumps;
  private final Sampler sampler;
  private final BagTopics recorded;
  private final Map<SampledTopic, List<Topic>> bound = new LinkedHashMap<>();
  private final ClockDrift drift;
  private final long[] counts;
  private int resets;
  private long dropped;
  private long lastTime = -1;

  Playback(Replayer settings, Path path, Bag bag, Run run) {
    this.run = run;
    this.settings = settings;
    this.place = Place.of(path);
    this.bag = bag;
    jumps = new TimeJumps(run.spec().step());
    drift = new ClockDrift(jumps);
    sampler = new Sampler(run, Origin.RECORDING, run.spec().clock(), settings.topicNames());
    recorded = new BagTopics(bag, place, settings.definitions(), this::warn);
    counts = new long[bag.topics().size()];
  }

  void run(DoubleConsumer progress) {
    List<String> told = bag.warnings();
    told.forEach(settings.warnings());
    List<Topic> used = new ArrayList<>();
    for (SampledTopic topic : sampler.topics()) {
      bound.put(topic, recorded.bind(topic));
    }
    bound.values().forEach(used::addAll);
    requireSomethingToMonitor();

    Optional<RecordedClock> clock =
        RecordedClock.among(bag.topics(), settings.topicNames().apply("/clock"));
    RecordingStart start = RecordingStart.of(bag, used, clock, jumps);
    sampler.countFrom(start.startTime());
    RecordedClock watched = run.spec().clock() == Spec.Clock.SIM ? null : clock.orElse(null);
    if (watched != null) {
      used.add(watched.topic());
    }
    run.begin(place.file());
    try (MessageCursor cursor = bag.read(used, settings.order(), jumps.slip())) {
      bag.warnings().stream().skip(told.size()).forEach(settings.warnings());
      play(cursor, start, watched, progress);
    } catch (BagException damage) {
      InputException cut = Replayer.refusal(damage, whereItEnded(start));
      sampler.finishCut(String.valueOf(cut.getMessage()));
      throw cut;
    } finally {
      warnOfTimes();
    }
    warnOfMissingMessages();
    sampler.finish();
  }

  private void play(
      MessageCursor cursor,
      RecordingStart start,
      @Nullable RecordedClock clock,
      DoubleConsumer progress) {
    if (!cursor.next()) {
      return;
    }
    boolean startsLate = cursor.hasResets() && cursor.time() > 0;
    @Nullable Feed[] feeds = feeds(startsLate ? cursor.time() : start.startTime());
    int clockIndex = clock == null ? -1 : bag.topics().indexOf(clock.topic());
    double duration = Math.max(1, bag.endTime() - start.startTime());
    for (long number = 0; number == 0 || cursor.next(); number++) {
      int topic = cursor.topic();
      long time = cursor.time();
      Feed feed = feeds[topic];
      counts[topic]++;
      if (time == 0 && start.dropsZeroStamps()) {
        dropped += feed == null ? 0 : 1;
        continue;
      }
      if (cursor.run() != resets) {
        resets = cursor.run();
        sampler.receiveTimeWasReset();
      }
      ByteBuffer payload = cursor.payload();
      if (clock != null && topic == clockIndex) {
        long simulated = clock.read(payload);
        if (simulated != RecordedClock.UNREADABLE) {
          drift.tick(time, simulated);
        }
      }
      if (feed != null) {
        feed.deliver(cursor, payload);
        lastTime = time;
      }
      if (number % MESSAGES_PER_REPORT == 0) {
        progress.accept((time - start.startTime()) / duration);
      }
    }
  }

  private @Nullable Feed[] feeds(long recordingStart) {
    @Nullable Feed[] feeds = new Feed[counts.length];
    bound.forEach(
        (sampled, topics) -> {
          boolean latched = !sampled.isClock() && sampled.isLatching();
          Feed feed = new Feed(sampler, sampled, latched ? new Backlog(recordingStart) : null);
          topics.forEach(topic -> feeds[bag.topics().indexOf(topic)] = feed);
        });
    return feeds;
  }

  /** A replay without steps, or without anything to see in them, must not pass for a clean one. */
  private void requireSomethingToMonitor() {
    List<Topic> watched = new ArrayList<>();
    List<String> names = new ArrayList<>();
    bound.forEach(
        (sampled, topics) -> {
          if (!sampled.isClock() || bound.size() == 1) {
            watched.addAll(topics);
            names.add(sampled.name());
          }
        });
    requireMessages(watched, "any topic that the spec uses (" + Spelling.list(names) + ")");
    bound.forEach(
        (sampled, topics) -> {
          if (sampled.isClock()) {
            requireMessages(topics, sampled.name() + ", which 'clock: sim' needs");
          } else if (sampled.isTrigger()) {
            requireMessages(topics, sampled.name() + ", which triggers the steps");
          }
        });
  }

  private void requireMessages(List<Topic> topics, String description) {
    try (MessageCursor cursor = bag.read(topics)) {
      if (!cursor.next()) {
        throw new InputException(
            place, "there is no message on " + description, recorded.inventory());
      }
    }
  }

  private String whereItEnded(RecordingStart start) {
    if (lastTime < 0) {
      return "; nothing was replayed";
    }
    return String.format(
        Locale.ROOT,
        "; the replay ends %.3f s into the bag, with the message received at %s",
        (lastTime - start.startTime()) / 1e9,
        BigDecimal.valueOf(lastTime, 9).toPlainString());
  }

  private void warnOfTimes() {
    if (dropped > 0) {
      warn(
          "dropped "
              + dropped
              + (dropped == 1 ? " message" : " messages")
              + " stamped 0, long before the rest; a recorder on simulated time stamps them so"
              + " until it receives /clock");
    }
    drift.warning().ifPresent(this::warn);
  }

  private void warnOfMissingMessages() {
    bound.forEach(
        (sampled, topics) -> {
          long found = topics.stream().mapToLong(t -> counts[bag.topics().indexOf(t)]).sum();
          long declared = bag.declaredCount(sampled.name()).orElse(0);
          if (found < declared) {
            warn(
                "metadata.yaml declares %s messages on %s, but the files hold only %s"
                    .formatted(declared, sampled.name(), found));
          }
        });
  }

  private void warn(String text) {
    settings.warnings().accept(place + ": " + Spelling.printable(text));
  }
}
