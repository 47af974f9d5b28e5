package lookout.msg;

import org.jspecify.annotations.Nullable;

/** One of the places where definitions are looked for. */
interface Source {
  /** The declaration of the type with this valid, full name, or null if it is not here. */
  @Nullable Declaration find(String name);
}
