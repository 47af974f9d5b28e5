package lookout.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A parser under test. Whatever {@link #test} throws is a finding. */
interface Target {
  /** Good inputs for the fuzzer to start from. */
  List<byte[]> seeds() throws IOException;

  /** Feeds the parser, lets its own refusal pass, and checks what it accepts. */
  void test(byte[] input) throws IOException;

  static List<byte[]> texts(String... texts) {
    return Arrays.stream(texts).map(text -> text.getBytes(UTF_8)).toList();
  }

  static void require(boolean holds, String promise) {
    if (!holds) {
      throw new AssertionError("broken promise: " + promise);
    }
  }
}
