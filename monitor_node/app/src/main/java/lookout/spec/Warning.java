package lookout.spec;

import lookout.input.Place;

/** Something in a spec that is allowed, but probably not meant. */
public record Warning(Place place, String problem, String mend) {
  @Override
  public String toString() {
    return place + ": " + problem + "\n  " + mend;
  }
}
