package lookout.msg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lookout.msg.Declaration.Member;

/** Builds one type by looking up the types of its fields, and theirs. */
final class Resolver {
  private static final int MAX_DEPTH = 64;

  private final Source source;
  private final Map<String, MessageType> resolved = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();

  Resolver(Source source) {
    this.source = source;
  }

  MessageType resolve(String name, Declaration declaration) {
    if (!open.add(name)) {
      throw new DefinitionException(
          name + " holds itself (" + String.join(" > ", open) + " > " + name + ")",
          "ROS 2 has no recursive types; correct " + declaration.origin());
    }
    requireDepth(open.size(), name);
    List<Field> fields = new ArrayList<>();
    for (Member member : declaration.members()) {
      fields.add(
          new Field(
              member.name(),
              typeOf(member, name, declaration.origin()),
              member.shape(),
              member.length(),
              member.textBound(),
              member.defaultValue()));
    }
    open.remove(name);
    MessageType type = new MessageType(name, fields, declaration.constants(), declaration.origin());
    requireDepth(type.depth(), name);
    resolved.put(name, type);
    return type;
  }

  private ValueType typeOf(Member member, String holder, String origin) {
    Primitive primitive = Primitive.named(member.typeName());
    if (primitive != null) {
      return primitive;
    }
    List<String> names = new ArrayList<>(List.of(member.typeName()));
    if (member.typeName().equals(TypeNames.packageOf(holder) + "/msg/Header")) {
      // Definitions carried over from ROS 1 leave out the package of this one type.
      names.add("std_msgs/msg/Header");
    }
    for (String name : names) {
      MessageType known = resolved.get(name);
      if (known != null) {
        return known;
      }
      Declaration declaration = source.find(name);
      if (declaration != null) {
        return resolve(name, declaration);
      }
    }
    throw missing(member.typeName()).at(origin, member.line());
  }

  static DefinitionException missing(String name) {
    return new DefinitionException(
        "no definition of " + name + " was found",
        "source the workspace that has the package "
            + TypeNames.packageOf(name)
            + ", or give the folder of its ."
            + TypeNames.kind(name)
            + " files with --msg-path");
  }

  private static void requireDepth(int depth, String name) {
    if (depth > MAX_DEPTH) {
      throw new DefinitionException(
          "types are nested more than " + MAX_DEPTH + " deep at " + name, "flatten the message");
    }
  }
}
