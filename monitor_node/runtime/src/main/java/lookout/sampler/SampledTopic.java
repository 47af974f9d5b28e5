package lookout.sampler;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import lookout.cdr.CdrMessage;
import lookout.input.InputException;
import lookout.input.Place;
import lookout.msg.MessageType;
import lookout.msg.TypeNames;
import lookout.results.TopicStatistics;
import lookout.results.UnknownReason;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A topic that a spec uses, however many atoms, coarse sources and names it has there. Its source
 * says what type it has and who publishes it. The thread that owns the sampler makes every call.
 */
public final class SampledTopic {
  private static final Logger LOG = LoggerFactory.getLogger(SampledTopic.class);

  /** How often in a row a sensor may go off with no message before the user is told. */
  private static final int PATIENCE = 3;

  private final String name;
  private final String writtenName;
  private final UnknownReason absence;
  private final List<Reading> readings = new ArrayList<>();
  private final List<String> atoms = new ArrayList<>();
  private Place place;
  private @Nullable String declaredType;
  private @Nullable CdrMessage decoder;
  private @Nullable String type;
  private boolean trigger;
  private boolean clock;
  private boolean latching;
  private int publishers;

  private boolean wanted;
  private boolean everWanted;
  private boolean receivedWhileWanted;
  private int silentTurns;
  private boolean warnedOfWindow;

  private @Nullable UnknownReason doubt;
  private long doubtUntil = Nanos.NONE;

  private long messages;
  private boolean hadFreshMessage;
  private long undecodable;
  private long lost;
  private long silentSince = Nanos.NONE;
  private long longestGap;

  SampledTopic(String name, String writtenName, Place place, UnknownReason absence) {
    this.name = name;
    this.writtenName = writtenName;
    this.place = place;
    this.absence = absence;
  }

  /** The resolved name. */
  public String name() {
    return name;
  }

  /** The name as the spec has it, before namespace and remapping. */
  public String writtenName() {
    return writtenName;
  }

  /** Where the spec names it. */
  public Place place() {
    return place;
  }

  /** The type that the spec gives it, as {@code pkg/msg/Type}. */
  public @Nullable String declaredType() {
    return declaredType;
  }

  /** Whether any field of its messages is read. */
  public boolean needsDefinition() {
    return clock || readings.stream().anyMatch(Reading::readsFields);
  }

  /** Whether silence is an answer: only pulses read it. */
  public boolean mayBeSilent() {
    return !clock && !trigger && readings.stream().allMatch(Pulse.class::isInstance);
  }

  /** Whether this is {@code /clock}, and the time is taken from it. */
  public boolean isClock() {
    return clock;
  }

  /** Whether each of its messages is a step. */
  public boolean isTrigger() {
    return trigger;
  }

  /** Whether the next step can see it: false while all that reads it is in sensors that are off. */
  public boolean isWanted() {
    return wanted;
  }

  /** Its type, once the {@link TopicBinder} has given it one. */
  public @Nullable String type() {
    return type;
  }

  void compile(MessageType definition) {
    for (Reading reading : readings) {
      reading.compile(definition);
    }
    decoder = new CdrMessage(definition);
  }

  void setType(String name) {
    type = name;
  }

  /** Says how many publish it. With none, which is how it starts, its pulses are unknown. */
  public void setPublishers(int count) {
    if (count == 0 && publishers > 0) {
      doubt = absence;
    }
    publishers = count;
  }

  /** How many publish it. */
  public int publishers() {
    return publishers;
  }

  /**
   * Says whether its publishers keep their last message for late subscribers. If so, a sensor that
   * comes on gets that message, as a new subscription would.
   */
  void setLatching(boolean latching) {
    if (this.latching && !latching) {
      readings.stream().filter(reading -> !reading.isShown()).forEach(Reading::forget);
    }
    this.latching = latching;
  }

  /**
   * Says that messages can be missed from now until a receive time, as while a publisher is being
   * connected. No step that looks back over any of that time finds a pulse false.
   */
  public void mayMissUntil(long receiveTime, UnknownReason reason) {
    doubt = reason;
    doubtUntil = Math.max(doubtUntil, receiveTime);
  }

  /** Says that the source has unsubscribed, so that what was received is soon out of date. */
  public void unsubscribed() {
    for (int i = 0; i < readings.size(); i++) {
      readings.get(i).forget();
    }
    publishers = 0;
    doubt = null;
    silentSince = Nanos.NONE;
  }

  /** Whether its sensor keeps going off before a message has come. */
  public boolean isAlwaysTooLate() {
    return silentTurns >= PATIENCE;
  }

  /** Its counts so far. A silence that has not ended is left out. */
  public TopicStatistics statistics() {
    return new TopicStatistics(name, atoms, everWanted, messages, longestGap, undecodable, lost);
  }

  void add(Reading reading) {
    readings.add(reading);
  }

  void addAtom(String atom) {
    atoms.add(atom);
  }

  void makeTrigger() {
    trigger = true;
  }

  void makeClock() {
    clock = true;
  }

  void declare(@Nullable String type, Place where) {
    if (type == null) {
      return;
    }
    if (declaredType == null) {
      declaredType = type;
      place = where;
    } else if (!declaredType.equals(type)) {
      throw new InputException(
          where,
          name + " is given the type " + type + " here, and " + declaredType + " at " + place,
          "a topic has one type: keep the right one");
    }
  }

  /** Whether a message has come that was not from before the subscription. */
  boolean hadFreshMessage() {
    return hadFreshMessage;
  }

  /** Whether a late subscriber is sent a message from before it came. */
  public boolean isLatching() {
    return latching;
  }

  UnknownReason whySilent() {
    return publishers == 0 ? absence : UnknownReason.NO_MESSAGE_YET;
  }

  /** Why a pulse may have been missed since the previous step, if it may. */
  @Nullable UnknownReason doubt() {
    return doubt;
  }

  /** Begins, at this receive time, the time that the next step looks back over. */
  void rearm(long receiveTime) {
    if (receiveTime > doubtUntil) {
      doubt = null;
    }
  }

  boolean hasStaleLevel(long time) {
    return readings.stream()
        .anyMatch(each -> each.isShown() && each instanceof Level level && level.isStale(time));
  }

  /** Follows a change of sensors. */
  void updateWanted() {
    boolean was = wanted;
    wanted = trigger || clock;
    for (int i = 0; i < readings.size(); i++) {
      wanted |= readings.get(i).isShown();
    }
    everWanted |= wanted;
    if (was && !wanted) {
      silentTurns = receivedWhileWanted || publishers == 0 ? 0 : silentTurns + 1;
      receivedWhileWanted = false;
      warnOnceIfTooLate();
    }
  }

  private void warnOnceIfTooLate() {
    if (isAlwaysTooLate() && !warnedOfWindow) {
      warnedOfWindow = true;
      LOG.warn(
          "{}: its sensor went off {} times in a row before a message came, so its atoms stayed"
              + " unknown. If its driver is working, make 'window' longer than the topic takes to"
              + " start sending.",
          name,
          PATIENCE);
    }
  }

  /** The message, if it fits the topic's type. One that does not is counted. */
  @Nullable CdrMessage decode(ByteBuffer payload) {
    if (decoder == null) {
      throw new IllegalStateException(name + " has a message but no type");
    }
    if (decoder.read(payload)) {
      return decoder;
    }
    if (undecodable++ == 0) {
      LOG.warn(
          "{}: a message cannot be decoded, so its atoms are unknown: {}. More of these are only"
              + " counted.",
          name,
          decoder.problem());
    }
    return null;
  }

  /** Shows a message to what reads it. One that is hidden from all of that is not decoded. */
  void accept(ByteBuffer payload, long stamp, boolean latched) {
    receivedWhileWanted |= wanted;
    hadFreshMessage |= !latched;
    if (readings.isEmpty() || !(wanted || latching)) {
      return;
    }
    boolean unread = type != null && decoder == null;
    CdrMessage message = unread ? null : decode(payload);
    for (int i = 0; i < readings.size(); i++) {
      Reading reading = readings.get(i);
      if (reading.isShown() || (latching && reading instanceof Level)) {
        if (unread || message != null) {
          reading.accept(message, stamp, latched);
        } else {
          reading.miss(UnknownReason.UNDECODABLE, latched);
        }
      }
    }
  }

  void lose(long count, long receiveTime) {
    lost += count;
    mayMissUntil(receiveTime, UnknownReason.LOST);
    for (int i = 0; i < readings.size(); i++) {
      readings.get(i).miss(UnknownReason.LOST, false);
    }
  }

  void count(long time) {
    messages++;
    endSilence(time);
    silentSince = time;
  }

  void beginSilence(long time) {
    if (silentSince == Nanos.NONE) {
      silentSince = time;
    }
  }

  void endSilence(long time) {
    if (silentSince != Nanos.NONE && time != Nanos.NONE) {
      longestGap = Math.max(longestGap, time - silentSince);
    }
    silentSince = Nanos.NONE;
  }

  void requireDeclared(String typeName) {
    String actual = TypeNames.normalize(typeName);
    if (declaredType != null && !declaredType.equals(actual)) {
      throw new InputException(
          place,
          name + " has the type " + actual + ", not " + declaredType,
          clock ? "use 'clock: receive'" : "correct 'type', or leave it out");
    }
  }
}
