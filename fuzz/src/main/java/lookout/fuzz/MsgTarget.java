package lookout.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lookout.fuzz.Target.require;

import java.nio.ByteBuffer;
import java.util.List;
import lookout.cdr.Cdr;
import lookout.cdr.CdrMessage;
import lookout.msg.DefinitionException;
import lookout.msg.Definitions;
import lookout.msg.MessageType;

/** A definition is refused with a fix, or gives a type with which payloads can be read. */
final class MsgTarget implements Target {
  private static final List<String> NAMES =
      List.of("sample/msg/All", "sample/srv/Ask_Event", "sample/action/Go_FeedbackMessage");

  private final Definitions builtIn = Definitions.builtIn();

  @Override
  public List<byte[]> seeds() {
    return Target.texts(
        Samples.DEFINITION,
        "Header header\r\ntime t\r\nchar C = 0b11\r\nfloat64 F=-inf\r\n",
        "int32 a\n---\nstring[2] b\n",
        "int32 goal\n---\n---\nfloat32 left\n",
        """
        ================================================================================
        IDL: sample/msg/All
        #include "std_msgs/msg/Header.idl"
        module sample { module msg { // a comment
          typedef double double__3[3];
          module All_Constants { const unsigned short N = 017; const string S = "a"; };
          @verbatim (language="comment", text="(" "x")
          struct All { /* another */
            std_msgs::msg::Header header; double__3 v; @default (value=1) long long n, m[2];
            sequence<string<4>, 2> names; octet o; boolean b;
          };
        }; };
        """);
  }

  @Override
  public void test(byte[] input) {
    String text = new String(input, UTF_8);
    for (String name : NAMES) {
      MessageType type;
      try {
        type = builtIn.with(name, text).get(name);
      } catch (DefinitionException e) {
        require(!e.hint().isBlank(), "a refusal has a hint");
        continue;
      }
      require(type.name().equals(name), "the type is the one asked for");
      CdrMessage message = new CdrMessage(type);
      for (int size = 4; size <= 132; size += 4) {
        if (message.read(ByteBuffer.allocate(size))) {
          int decoded = Cdr.decode(type, ByteBuffer.allocate(size)).size();
          require(decoded == type.fields().size(), "every field is decoded");
        }
      }
    }
  }
}
