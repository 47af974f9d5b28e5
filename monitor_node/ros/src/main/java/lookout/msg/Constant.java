package lookout.msg;

/**
 * A named value of a message type.
 *
 * @param name the constant's name
 * @param type its declared type
 * @param value a Boolean, String, Float or Double; a BigInteger for {@code uint64}; a Long for
 *     every other integer
 */
public record Constant(String name, Primitive type, Object value) {}
