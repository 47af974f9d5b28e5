package lookout.cli;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, so that a command can finish its output and
 * choose its exit status. A shutdown hook could do neither in order.
 */
public final class StopSignal {
  /** A terminal and a launcher may both pass on one Ctrl-C, so a quick second one is no order. */
  private static final long GRACE_NANOS = 2_000_000_000L;

  private static final List<Runnable> ACTIONS = new CopyOnWriteArrayList<>();
  private static final AtomicBoolean INSTALLED = new AtomicBoolean();
  private static boolean signalled;
  private static long signalledAt;

  private StopSignal() {}

  /**
   * From now on a signal runs {@code action}, on a thread of its own, and the JVM lives on. If the
   * command has not returned when a later signal comes, that one ends the process.
   */
  public static void onStop(Runnable action) {
    ACTIONS.add(action);
    if (!INSTALLED.getAndSet(true)) {
      install();
    }
  }

  private static synchronized boolean isRepeatedInEarnest() {
    if (!signalled) {
      signalled = true;
      signalledAt = System.nanoTime();
    }
    return System.nanoTime() - signalledAt > GRACE_NANOS;
  }

  private static void stop() {
    if (isRepeatedInEarnest()) {
      Runtime.getRuntime().exit(ExitStatus.INTERRUPTED);
    }
    ACTIONS.forEach(Runnable::run);
  }

  /** Reflective, because javac's warning about sun.misc cannot be suppressed. */
  private static void install() {
    InvocationHandler onSignal =
        (proxy, method, arguments) -> {
          stop();
          return proxy;
        };
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Method handle = signal.getMethod("handle", signal, handler);
      Object proxy =
          Proxy.newProxyInstance(
              StopSignal.class.getClassLoader(), new Class<?>[] {handler}, onSignal);
      for (String name : List.of("INT", "TERM")) {
        handle.invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
      }
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(StopSignal.class)
          .warn("this Java cannot catch signals, so Ctrl-C will end Lookout with no summary");
    }
  }
}
