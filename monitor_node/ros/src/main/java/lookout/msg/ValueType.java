package lookout.msg;

/** What a field holds, or each of its elements if it is an array. */
public sealed interface ValueType permits Primitive, MessageType {}
