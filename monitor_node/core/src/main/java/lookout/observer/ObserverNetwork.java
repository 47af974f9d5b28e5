package lookout.observer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lookout.observer.Observer.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The observers of one formula without negation, after those of R2U2 (Reinbacher, Rozier and
 * Schumann, 2014). Unlike theirs, these conclude out of order, and so at the earliest step.
 */
public final class ObserverNetwork {
  /** Takes the steps at which the whole formula has just been established. */
  @FunctionalInterface
  public interface Output {
    void established(long first, long last);
  }

  /** Operands come before their operators. */
  private final List<Observer> observers = new ArrayList<>();

  private final Output output;
  private @Nullable Observer root;
  private long horizon;
  private long oldest;
  private long now;

  public ObserverNetwork(Output output) {
    this.output = output;
  }

  /** An observer that its owner establishes. One that is left alone is false. */
  public Observer input() {
    return add(new Observer(this));
  }

  /** An operator. One with a single operand takes it twice. */
  public Observer operator(Kind kind, Observer left, Observer right, long from, long to) {
    return add(new Observer(this, kind, left, right, from, to));
  }

  /**
   * Ends the building.
   *
   * @param everyStep whether the formula is asked about at every step, or at the oldest alone
   */
  public void setRoot(Observer formula, boolean everyStep) {
    root = formula;
    formula.reach = everyStep ? Observer.ENDLESS : 0;
    for (int i = observers.size() - 1; i >= 0; i--) {
      Observer each = observers.get(i);
      long reach = Math.min(Observer.ENDLESS, each.reach + each.to);
      each.left.reach = Math.max(each.left.reach, reach);
      each.right.reach = Math.max(each.right.reach, reach);
      horizon = Math.max(horizon, each.horizon == Observer.ENDLESS ? 0 : each.horizon);
    }
  }

  /** Comes before a step's inputs. No step before {@code first} matters any more. */
  public void advance(long first, long step) {
    oldest = first;
    now = step;
  }

  /** Takes over the state of a network that was built in the same way. */
  public void copyFrom(ObserverNetwork other) {
    advance(other.oldest, other.now);
    for (int i = 0; i < observers.size(); i++) {
      Observer source = other.observers.get(i);
      observers.get(i).steps.copyFrom(source.steps, keepFrom(source.keepsAll));
    }
  }

  /** The steps at which the formula is established. Those before the oldest may be missing. */
  public StepSet established() {
    return Objects.requireNonNull(root).steps;
  }

  public long bytes() {
    long bytes = 0;
    for (int i = 0; i < observers.size(); i++) {
      bytes += observers.get(i).steps.bytes();
    }
    return bytes;
  }

  /** Forgets every step, and gives the memory back if asked to. */
  public void clear(boolean release) {
    for (int i = 0; i < observers.size(); i++) {
      if (release) {
        observers.get(i).steps.release();
      } else {
        observers.get(i).steps.clear();
      }
    }
  }

  long oldest() {
    return oldest;
  }

  long lastWanted(long reach) {
    return oldest + reach;
  }

  long keepFrom(boolean keepsAll) {
    return keepsAll ? oldest : Math.max(oldest, now - horizon - 1);
  }

  void notice(Observer observer, long first, long last) {
    if (observer == root) {
      output.established(first, last);
    }
  }

  private Observer add(Observer observer) {
    observers.add(observer);
    return observer;
  }
}
