package lookout.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One trace, in the many ways that people and their programs save it. */
class TraceFormsTest {
  private static final List<String> STEPS =
      List.of("{\"a\":true,\"é\":false}", "{\"a\":false,\"é\":null}", "{\"a\":true,\"é\":true}");

  @TempDir Path folder;
  private Path spec;

  @BeforeEach
  void writeSpec() throws IOException {
    spec = Files.writeString(folder.resolve("spec.yaml"), "properties: {p: 'G(a -> F \"é\")'}");
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        Arguments.of("txt", "a\né?\na,é\n"),
        Arguments.of("txt", "\uFEFFa\r\né?\r\n é , a,other"),
        Arguments.of("txt", "a\re\u0301?\ra;é\r"),
        Arguments.of("txt", "# a comment\n{a}\n{é, é?}\n{a, é}\n"),
        Arguments.of("txt", "a\té\n1\t0\n0\t?\n1\t1\n"),
        Arguments.of("csv", "a,é\n1,0\n0,?\n1,1\n"),
        Arguments.of("csv", "t,É , A \r\n0.1,FALSE,TRUE\r\n0.2,,False\r\n0.3, yes ,Yes"),
        Arguments.of("csv", "sep=;\nt;a;é\n0,1;1,0;0,0\n0,2;0,0;\n0,3;WAHR;1\n"),
        Arguments.of(
            "csv", "Run 7, 12\" wheels,,\n\n,,\nt,a,é\n\n1,1,0\n,,\n2,0,NaN\n3,1,1\n,,\n\n"),
        Arguments.of(
            "csv", "\"no\nte\",\"a\",\"é\"\n\"x,\ny\",\"1\",0\n\"\"\"\",0,\"\"\n2\",1, \"1\"\n"),
        Arguments.of("csv", "A,a,é,\n0,1,0,\n1,0\n0,1,1,,\n"),
        Arguments.of("csv", "# a,é\n1.0e+00,0.0\n# a remark\n0,nan\n1,1\n"),
        Arguments.of("tsv", "a\té\n1\tno\n0\t\n1\t1\n"),
        Arguments.of("jsonl", "{\"a\":true,\"é\":false}\n{\"a\":false}\n{\"a\":true,\"é\":true}\n"),
        Arguments.of(
            "log",
            "{\"a\":1,\"é\":0,\"x\":{\"a\":[2]}}\r\n\r\n{\"a\":\"no\",\"é\":null}\n{\"a\":1.0,\"\\u00e9\":1}"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameSteps(String extension, String text) throws IOException {
    Path utf8 = Files.writeString(folder.resolve("a tracé." + extension), text);
    String marked = text.startsWith("\uFEFF") ? text : "\uFEFF" + text;
    Path utf16 = Files.writeString(folder.resolve("wide." + extension), marked, UTF_16LE);

    assertThat(atoms(Cli.run("check", spec, utf8, "--format=jsonl"))).isEqualTo(STEPS);
    assertThat(atoms(Cli.run("check", spec, utf16, "--format=jsonl"))).isEqualTo(STEPS);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of("txt", "", "the trace has no steps"),
        Arguments.of("txt", "a\na é\n", ":2: 'a é' is not the name of an atom"),
        Arguments.of("txt", "a\n!a\n", ":2: '!a' is not the name"),
        Arguments.of("txt", "a\n\nA\n", ":3: 'A' differs from the spec's 'a' only in case"),
        Arguments.of("txt", "a\na\n1,0\n", "--trace-format"),
        Arguments.of("txt", "a".repeat(5 << 20), ":1: this line is longer than the limit"),
        Arguments.of("csv", "", "the table is empty"),
        Arguments.of("csv", "a,é\n", "the trace has no steps"),
        Arguments.of("csv", "Title\na,b\n1,1\n", ":2: there is no column for 'é'"),
        Arguments.of("csv", "1,0\n1,1\n", "put a header"),
        Arguments.of("csv", "a,é,a\n1,1,0\n", "unclear which column is 'a'"),
        Arguments.of("csv", "a,é\n1,1\n1,2\n", ":3: '2' in the column 'é'"),
        Arguments.of("csv", "t,a,é\n0,1,1,1\n", ":2: this row has 4 cells"),
        Arguments.of("csv", "t,a,é\n0,1,1\nTotal\n", ":3: this row has 1 cell"),
        Arguments.of("csv", "a,é\n1,1\na,é\n", "second header"),
        Arguments.of("csv", "a,é,note\n1,1,\"open\n0,0,x\n", ":2: a quote that opens here"),
        Arguments.of("jsonl", "{\"a\":true}\n{\"a\":2}\n", ":2: 'a' is '2'"),
        Arguments.of("jsonl", "{\"a\":true,\"a\":false}\n", "twice"),
        Arguments.of("jsonl", "{\"a\":true}\n{\"a\":True}\n", ":2: this is not JSON"),
        Arguments.of("jsonl", "{\"a\":true}\n{\"a\":true", ":2: this is not JSON"),
        Arguments.of("jsonl", "[{\"a\":true}]\n", ":1: this is not a JSON object"));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("mistakes")
  void aMistakeIsNamed(String extension, String text, String expected) throws IOException {
    Cli result = Cli.run("check", spec, Files.writeString(folder.resolve("t." + extension), text));

    assertThat(result.err()).contains("t." + extension, expected).doesNotContain("\tat ");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void aCodePageMattersOnlyWhereItsLettersDo() throws IOException {
    Charset windows = Charset.forName("windows-1252");
    Path table = Files.writeString(folder.resolve("t.csv"), "a,é\n1,1\n", windows);

    assertThat(Cli.run("check", spec, table).err()).contains("save the file as UTF-8");
    assertThat(Cli.run("check", spec, table, "--set=properties={p: G a}").status()).isZero();
  }

  @Test
  void anEmptyRowBetweenStepsIsNotSkippedInSilence() throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "a,é\n1,1\n,\n1,1\n");

    assertThat(Cli.run("check", spec, table).err()).contains("t.csv:3", "write ?");
  }

  @Test
  void aMisspeltAtomDrawsAWarningWithTheNearestName() {
    Cli result = Cli.reading("\ngama\n", "check", spec, "-", "--set=properties={p: G !gamma}");

    assertThat(result.err()).contains("always false: gamma", "'gama'");
  }

  @Test
  void aNameThatTheFormulaSplitsIsExplained() {
    Cli result =
        Cli.reading("GoalReached\n1\n", "check", spec, "-", "--set=properties={p: F GoalReached}");

    assertThat(result.err()).contains("no column for 'oalReached'", "\"GoalReached\"");
  }

  private static List<String> atoms(Cli result) {
    assertThat(result.status()).as(result.err()).isZero();
    return result.lines().stream()
        .map(l -> l.replaceAll(".*\"atoms\":|,\"verdicts.*", ""))
        .toList();
  }
}
