package lookout.sampler;

import lookout.spec.Spec;

/** How the time of the steps follows from what is received. */
sealed interface StepClock {
  static StepClock of(Spec.Clock clock) {
    return clock == Spec.Clock.SIM ? new Simulated() : new Received();
  }

  /** Whether it is the receive time, which then moves it and resets it. */
  boolean followsReceiveTime();

  /** The receive time of an instant that has just passed, given the present one. */
  long receiveTimeOf(long time, long received);

  /** When a message of that age was sent. An age is on the system clock. */
  long sentAt(long now, long age);

  /** Learns that it moved at this receive time. */
  default void moved(long received) {}

  /** The receive time at which a step is due if nothing else comes, or {@code Long.MAX_VALUE}. */
  long dueAt(long stepTime, long now);

  /** Each message has the time at which it came. */
  final class Received implements StepClock {
    @Override
    public boolean followsReceiveTime() {
      return true;
    }

    @Override
    public long receiveTimeOf(long time, long received) {
      return time;
    }

    @Override
    public long sentAt(long now, long age) {
      return now - age;
    }

    @Override
    public long dueAt(long stepTime, long now) {
      return stepTime + 1;
    }
  }

  /** Each message has the time of the last tick of {@code /clock}. */
  final class Simulated implements StepClock {
    /**
     * How long messages may follow a tick that lands exactly on a step, before the step is taken.
     */
    private static final long GRACE = 30_000_000;

    private long tickReceived;

    @Override
    public boolean followsReceiveTime() {
      return false;
    }

    @Override
    public long receiveTimeOf(long time, long received) {
      return received;
    }

    @Override
    public long sentAt(long now, long age) {
      return Level.LONG_AGO - age;
    }

    @Override
    public void moved(long received) {
      tickReceived = received;
    }

    @Override
    public long dueAt(long stepTime, long now) {
      return stepTime == now ? tickReceived + GRACE : Long.MAX_VALUE;
    }
  }
}
