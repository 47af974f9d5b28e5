package lookout.rcljava;

import java.lang.reflect.Method;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import lookout.bus.MissingTypeException;
import lookout.cdr.Cdr;
import lookout.cdr.CdrWriter;
import lookout.msg.Field;
import lookout.msg.MessageType;
import lookout.msg.Primitive;
import org.jspecify.annotations.Nullable;
import org.ros2.rcljava.interfaces.MessageDefinition;

/**
 * Turns the objects of a generated message class into CDR and back, since rcljava has no serialized
 * messages. It holds unsigned fields in signed types of the same width, so their bits go through
 * unchanged, and whoever reads the CDR sees their true values.
 */
final class MessageClass {
  private record Member(Field field, Method getter, Method setter, @Nullable MessageClass nested) {}

  final Class<? extends MessageDefinition> javaClass;
  private final MessageType type;
  private final List<Member> members = new ArrayList<>();

  /** Throws {@link MissingTypeException} if the type, or one within it, has no usable class. */
  MessageClass(MessageType type) {
    this.type = type;
    String className = type.name().replace('/', '.');
    try {
      javaClass =
          Class.forName(className, false, MessageClass.class.getClassLoader())
              .asSubclass(MessageDefinition.class);
      // The class would load this itself, and end the process if it could not.
      System.loadLibrary(libraryName(className) + "__jni__rosidl_typesupport_c");
      for (Field field : type.fields()) {
        String name = camelCase(field.name());
        Method getter = javaClass.getMethod("get" + name);
        Method setter = javaClass.getMethod("set" + name, getter.getReturnType());
        MessageClass nested =
            field.type() instanceof MessageType inner ? new MessageClass(inner) : null;
        members.add(new Member(field, getter, setter, nested));
      }
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new MissingTypeException(
          type.name(),
          ("rcljava has no usable Java class %s for the type %s: build its package again in the"
                  + " ros2_java workspace, or leave out --client rcljava (%s)")
              .formatted(className, type.name(), e.getClass().getSimpleName()));
    }
  }

  ByteBuffer toCdr(MessageDefinition message, CdrWriter writer) {
    try {
      write(message, writer.reset());
      return ByteBuffer.wrap(writer.toByteArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read a " + type.name(), e);
    }
  }

  MessageDefinition fromCdr(ByteBuffer payload) {
    try {
      return build(Cdr.decode(type, payload));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + type.name(), e);
    }
  }

  private void write(Object message, CdrWriter writer) throws ReflectiveOperationException {
    if (members.isEmpty()) {
      writer.int8(0);
    }
    for (Member member : members) {
      Object value = member.getter.invoke(message);
      List<?> values = member.field.isRepeated() ? (List<?>) value : List.of(value);
      if (member.field.shape() == Field.Shape.SEQUENCE) {
        writer.sequence(values.size());
      }
      for (Object each : values) {
        if (member.nested != null) {
          member.nested.write(each, writer);
        } else {
          write((Primitive) member.field.type(), each, writer);
        }
      }
    }
  }

  private static void write(Primitive type, Object value, CdrWriter writer) {
    switch (type) {
      case BOOL -> writer.bool((Boolean) value);
      case BYTE, CHAR, INT8, UINT8 -> writer.int8((Byte) value);
      case INT16, UINT16 -> writer.int16((Short) value);
      case INT32, UINT32 -> writer.int32((Integer) value);
      case INT64, UINT64 -> writer.int64((Long) value);
      case FLOAT32 -> writer.float32((Float) value);
      case FLOAT64 -> writer.float64((Double) value);
      case STRING -> writer.string((String) value);
      case WSTRING -> writer.wstring((String) value);
    }
  }

  private MessageDefinition build(Map<?, ?> values) throws ReflectiveOperationException {
    MessageDefinition message = javaClass.getConstructor().newInstance();
    for (Member member : members) {
      Object value = Objects.requireNonNull(values.get(member.field.name()));
      List<Object> converted = new ArrayList<>();
      for (Object each : member.field.isRepeated() ? (List<?>) value : List.of(value)) {
        converted.add(
            member.nested != null
                ? member.nested.build((Map<?, ?>) each)
                : narrow(each, ((Primitive) member.field.type()).size()));
      }
      member.setter.invoke(message, member.field.isRepeated() ? converted : converted.get(0));
    }
    return message;
  }

  private static Object narrow(Object value, int bytes) {
    if (!(value instanceof Long || value instanceof BigInteger)) {
      return value;
    }
    Number number = (Number) value;
    return switch (bytes) {
      case 1 -> number.byteValue();
      case 2 -> number.shortValue();
      case 4 -> number.intValue();
      default -> number.longValue();
    };
  }

  private static String camelCase(String fieldName) {
    StringBuilder name = new StringBuilder();
    for (String word : fieldName.split("_", -1)) {
      name.append(word.isEmpty() ? "_" : Character.toUpperCase(word.charAt(0)) + word.substring(1));
    }
    return name.toString();
  }

  /** ROS 2 starts a word at a capital that follows a small letter or a digit, or precedes one. */
  private static String libraryName(String className) {
    return className
        .replace('.', '_')
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=.)(?=[A-Z][a-z])", "_")
        .toLowerCase(Locale.ROOT);
  }
}
