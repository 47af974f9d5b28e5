package lookout.spec;

import lookout.input.Place;

/** Something in a spec that is allowed, but probably not meant. */
public record Warning(Place place, String problem, String hint) {
  @Override
  public String toString() {
    return place + ": " + problem + "\n  " + hint;
  }
}
