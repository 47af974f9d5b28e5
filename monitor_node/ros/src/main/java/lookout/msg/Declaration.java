package lookout.msg;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type as its text declares it, before the types of its fields have been looked up. */
record Declaration(String origin, List<Member> members, List<Constant> constants) {

  /** A field whose type is a primitive's name or a message type's full name. */
  record Member(
      String name,
      String typeName,
      Field.Shape shape,
      int length,
      int textBound,
      @Nullable Object defaultValue,
      int line) {}
}
