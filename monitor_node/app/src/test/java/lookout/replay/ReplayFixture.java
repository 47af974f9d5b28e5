package lookout.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import lookout.cli.Cli;
import org.junit.jupiter.api.io.TempDir;

/** Runs the {@code replay} command on a spec's text and reads its steps. */
abstract class ReplayFixture {
  /** A wall time, in milliseconds. */
  static final long EPOCH = 1_650_000_000_000L;

  static final String NEVER_A = "properties: {p: 'G !a'}\natoms: {a: {topic: a, when: data}}";
  static final String NEVER_W = "properties: {p: 'G !w'}\natoms: {w: {topic: w, kind: pulse}}";

  @TempDir Path folder;

  record Outcome(int status, String out, String err) {
    /** Lists what the JSON lines give for a key, step by step. */
    List<String> column(String key) {
      return Pattern.compile("\"" + key + "\":\"?([^,\"}]*)")
          .matcher(out)
          .results()
          .map(match -> match.group(1))
          .toList();
    }
  }

  TestBag record(String name) throws IOException {
    return new TestBag(folder.resolve(name));
  }

  Outcome replay(String spec, Object... arguments) throws IOException {
    return replayAs("jsonl", spec, arguments);
  }

  Outcome replayAs(String format, String spec, Object... arguments) throws IOException {
    Path file = Files.writeString(folder.resolve("spec.yaml"), spec);
    List<String> words = new ArrayList<>(List.of("replay", file.toString(), "--format", format));
    for (Object argument : arguments) {
      words.add(argument.toString());
    }
    var result = Cli.run(words.toArray());
    return new Outcome(result.status(), result.out(), result.err());
  }
}
