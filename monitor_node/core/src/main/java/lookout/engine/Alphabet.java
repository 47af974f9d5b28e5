package lookout.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lookout.ltl.Formula;
import lookout.monitor.Semantics;
import lookout.sensing.Sensor;

/**
 * What a property's machine reads in a step. A letter is a byte for each input, holding a truth
 * value's ordinal, and then one for each agreement input.
 *
 * <p>An agreement input is a sensor whose agreement can tell more than its atoms' values do: under
 * {@code exact}, one that has several atoms, all of them inputs. If the property lacks one of them,
 * that one can always make the sensor mixed, and nothing is learnt of the rest.
 */
public final class Alphabet {
  /**
   * The bits of an agreement input's value. When one is set, all of the sensor's atoms are unknown.
   */
  public static final int SOME_TRUE = 1;

  public static final int SOME_FALSE = 2;

  /** A sensor by its index, with the inputs that are its atoms. */
  public static final class AgreementInput {
    public final int sensor;
    public final int[] inputs;

    private AgreementInput(int sensor, int[] inputs) {
      this.sensor = sensor;
      this.inputs = inputs;
    }
  }

  private final List<Formula> inputs;
  private final List<AgreementInput> agreementInputs = new ArrayList<>();

  public Alphabet(Translation property, Semantics semantics, List<Sensor> sensors) {
    inputs = property.inputs();
    if (semantics != Semantics.EXACT) {
      return;
    }
    Map<Formula, Integer> places = new HashMap<>();
    for (Formula input : inputs) {
      places.put(input, places.size());
    }
    for (int index = 0; index < sensors.size(); index++) {
      Sensor sensor = sensors.get(index);
      int[] own = new int[sensor.atoms().size()];
      boolean telling = sensor.coarse() && own.length > 1;
      for (int i = 0; i < own.length && telling; i++) {
        own[i] = places.getOrDefault(Formula.atom(sensor.atoms().get(i)), -1);
        telling = own[i] >= 0;
      }
      if (telling) {
        agreementInputs.add(new AgreementInput(index, own));
      }
    }
  }

  public List<Formula> inputs() {
    return inputs;
  }

  public List<AgreementInput> agreementInputs() {
    return agreementInputs;
  }

  /** The length of a letter. */
  public int width() {
    return inputs.size() + agreementInputs.size();
  }
}
