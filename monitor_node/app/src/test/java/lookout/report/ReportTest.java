package lookout.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.PipedWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lookout.ltl.Truth;
import lookout.rational.Observation;
import lookout.rational.RationalMonitor;
import lookout.results.StepContext;
import lookout.results.TopicStatistics;
import lookout.results.UnknownReason;
import lookout.spec.Spec;
import lookout.spec.SpecReader;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final int FIVE_MEGABYTES = 5_000_000;

  private Spec spec = SpecReader.parse("properties: {safe: G ok}");
  private Report report = new Report(spec);

  private record Stale(long timeNanos) implements StepContext {
    @Override
    public boolean hasTime() {
      return true;
    }

    @Override
    public UnknownReason whyUnknown(int atom) {
      return UnknownReason.STALE;
    }
  }

  private Report.Run begin(Report.Run run, String source) {
    run.begin(source, spec.newMonitor());
    return run;
  }

  private void feed(Report.Run run, int steps, IntFunction<Truth> valueAtStep) {
    RationalMonitor monitor = spec.newMonitor();
    Observation observation = monitor.newObservation();
    for (int step = 0; step < steps; step++) {
      for (int atom = 0; atom < monitor.atoms().size(); atom++) {
        observation.set(atom, valueAtStep.apply(step));
      }
      run.step(monitor.step(observation), new Stale(100_000_000L * (step + 1)));
    }
  }

  private String page() {
    StringWriter out = new StringWriter();
    assertThatNoException().isThrownBy(() -> report.write(out));
    return out.toString();
  }

  @Test
  void aWriterThatFailsIsBlamedAndNotTheTemplate() {
    feed(begin(report.newRun(), "a"), 3, step -> Truth.TRUE);
    assertThatIOException().isThrownBy(() -> report.write(new PipedWriter()));
  }

  @Test
  void namesTheDecidingStepAndWhyAnAtomWasUnknown() {
    feed(begin(report.newRun(), "a"), 9, i -> i == 2 ? Truth.UNKNOWN : Truth.of(i != 4));
    assertThat(page())
        .contains(
            "The property was violated", "step 4, 0.5 s", "<b>ok</b> false", "unknown: stale");
  }

  @Test
  void anIncompleteCheckIsNoCleanPass() {
    Report.Run run = begin(report.newRun(), "a");
    feed(run, 3, step -> Truth.TRUE);
    assertThat(page()).contains("<h1>No violation was found</h1>");

    run.end(List.of(new TopicStatistics("/scan", true, 0, 0, 0, 0)));
    assertThat(page()).contains("not all could be checked", "No message came on /scan");

    run.end(List.of());
    report.newRun().endedEarly("b.mcap", "it is cut short");
    assertThat(page()).contains("not all could be checked", "b.mcap", "it is cut short");
  }

  @Test
  void aMissedStepIsNoCleanPass() {
    feed(begin(report.newRun(), "a"), 9, step -> step == 2 ? Truth.UNKNOWN : Truth.TRUE);
    assertThat(page()).contains("not all could be checked", "step 2,", "unknown (stale)");
  }

  @Test
  void aViolationOutlivesAnyNumberOfRestarts() {
    Report.Run run = begin(report.newRun(), "sim");
    for (int part = 0; part < 200; part++) {
      boolean bad = part == 77;
      feed(run, 9, step -> Truth.of(!bad || step != 6));
      run.restarted("time went back");
    }
    assertThat(page()).contains("The property was violated", "step 6,", "restarted 200 times");
  }

  @Test
  void theOneViolatedInputAmongThousandsIsListedAndDrawn() {
    List<Report.Run> runs = Stream.generate(report::newRun).limit(3_000).toList();
    for (int i = 0; i < runs.size(); i++) {
      boolean good = i != 2_900;
      feed(begin(runs.get(i), "trace" + i), 2, step -> Truth.of(good));
    }
    assertThat(page()).contains("in 1 of 3000 inputs", ">trace2900</a>", "<h2>trace2900 ");
  }

  @Test
  void staysSmallWithAThousandNoisyProperties() {
    StringBuilder yaml = new StringBuilder("properties:\n");
    for (int i = 0; i < 1_000; i++) {
      yaml.append("  p" + i + ": {ltl: G a" + i + ", on_final: restart}\n");
    }
    spec = SpecReader.parse(yaml.toString());
    report = new Report(spec);
    Random random = new Random(5);
    feed(
        begin(report.newRun(), "a"), 1_000, step -> List.of(Truth.values()).get(random.nextInt(3)));
    String page = page();
    assertThat(page.getBytes(UTF_8).length).isLessThan(FIVE_MEGABYTES);
    assertThat(page).contains("Only 500 of the 1000 properties");
  }

  @Test
  void theMapPinsAViolationWhereTheRobotWas() {
    feed(begin(report.newRun(), "a"), 30, step -> Truth.of(step != 19));
    report.addMap(
        new SiteMap(
            new SiteMap.Area(0, 0, 10, 5),
            List.of(new SiteMap.Landmark("<barrel>", 1, 1, 0.3)),
            List.of(new SiteMap.Position(0, 0, 0), new SiteMap.Position(2_000_000_000L, 5, 4)),
            List.of(new SiteMap.Event(0, "set off"))));
    assertThat(page())
        .contains("class=\"pin bad\" transform=\"translate(320 64)\"", "&lt;barrel&gt;", "set off");
  }
}
