package lookout.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lookout.monitor.Verdict;
import lookout.report.PropertyLog.Decision;
import lookout.results.TopicStatistics;
import lookout.spec.Spec;
import lookout.text.Figures;

/** Describes one segment: what became of each property, and of each topic. */
final class SectionBuilder {
  private static final int MAX_PROPERTIES = 500;
  private static final int MAX_TOPICS = 200;

  /** With more properties than this, each shows only the decision that gave its verdict. */
  private static final int MAX_WITH_HISTORY = 100;

  private final Spec spec;
  private final Report.Run run;
  private final Segment segment;

  SectionBuilder(Spec spec, Report.Run run, Segment segment) {
    this.spec = spec;
    this.run = run;
    this.segment = segment;
  }

  Page.Section build(String anchor) {
    List<PropertyLog> properties =
        PageBuilder.keep(segment.properties, MAX_PROPERTIES, PropertyLog::wasViolated);
    List<String> warnings = warnings();
    if (properties.size() < segment.properties.size()) {
      int all = segment.properties.size();
      warnings.add(PageBuilder.ofTheMany(properties.size(), all, "properties are shown"));
    }
    boolean last = run.segments.indexOf(segment) == run.segments.size() - 1;
    SiteMap map = last && !segment.times.isEmpty() ? run.map : null;
    return new Page.Section(
        anchor,
        Words.shorten(run.source) + (segment.restartReason.isEmpty() ? "" : ", after a restart"),
        extent(),
        warnings,
        properties.stream()
            .sorted(Comparator.comparing(property -> !property.wasViolated()))
            .map(this::outcome)
            .toList(),
        new TimelineBuilder(spec, segment).build(properties),
        map == null || map.path().isEmpty() ? null : new PlanBuilder(map, segment).build(),
        last
            ? run.topics.stream().limit(MAX_TOPICS).map(SectionBuilder::topic).toList()
            : List.of());
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (String doubt : PageBuilder.doubts(run)) {
      warnings.add(Character.toUpperCase(doubt.charAt(0)) + doubt.substring(1));
    }
    if (!segment.restartReason.isEmpty()) {
      warnings.add("Monitoring started afresh: " + Words.shorten(segment.restartReason));
    }
    int dropped = run.restarts + 1 - run.segments.size();
    if (dropped > 0) {
      warnings.add(
          "This input restarted "
              + Figures.count(run.restarts, "time")
              + ". Of the "
              + dropped
              + " parts that are left out, "
              + run.droppedWithViolation
              + " had a violation.");
    }
    return warnings;
  }

  private String extent() {
    String steps = Figures.count(segment.steps(), "step");
    StepTimes times = segment.times;
    if (times.isEmpty()) {
      return steps;
    }
    return steps
        + " over "
        + Figures.seconds(times.elapsed(segment.steps() - 1))
        + ", counted from "
        + Figures.stamp(times.origin())
        + " s on the input's clock";
  }

  private Page.Outcome outcome(PropertyLog property) {
    Verdict verdict = property.outcome();
    List<Page.Decision> decisions = new ArrayList<>();
    property.decisions.stream()
        .filter(decision -> decision.verdict() == verdict || decision.verdict().isFinal())
        .sorted(Comparator.comparing(decision -> decision.verdict() != verdict))
        .limit(spec.properties().size() > MAX_WITH_HISTORY ? 1 : Long.MAX_VALUE)
        .forEach(decision -> decisions.add(decision(decision)));
    return new Page.Outcome(
        Words.shorten(property.spec.name()),
        Words.shorten(property.spec.text()),
        verdict.label(),
        tally(property),
        decisions);
  }

  private static String tally(PropertyLog property) {
    List<String> counts = new ArrayList<>();
    for (Verdict verdict : Verdict.values()) {
      long times = property.timesReached(verdict);
      if (property.restarts() && verdict.isFinal() && times > 0) {
        counts.add(verdict.label() + " " + (times == 1 ? "once" : times + " times"));
      }
    }
    return String.join(", ", counts);
  }

  private Page.Decision decision(Decision decision) {
    List<Page.Reading> readings = new ArrayList<>();
    for (PropertyLog.Reading reading : decision.readings()) {
      String value =
          switch (reading.value()) {
            case TRUE -> "true";
            case FALSE -> "false";
            case UNKNOWN -> "unknown (" + reading.reason() + ")";
          };
      readings.add(
          new Page.Reading(Words.shorten(reading.atom()), value, reading.value().isKnown()));
    }
    StepTimes times = segment.times;
    return new Page.Decision(
        decision.verdict().label(),
        decision.step(),
        times.isEmpty() ? "" : Figures.seconds(decision.timeNanos() - times.origin()),
        times.isEmpty() ? "" : Figures.stamp(decision.timeNanos()),
        decision.failed(),
        readings);
  }

  private static Page.Topic topic(TopicStatistics topic) {
    return new Page.Topic(
        Words.shorten(topic.topic()),
        topic.wanted() ? Long.toString(topic.messages()) : "never listened to",
        topic.wanted() ? Figures.seconds(topic.longestGapNanos()) : "",
        topic.undecodable(),
        topic.lost(),
        topic.wasSilent() || topic.undecodable() > 0 || topic.lost() > 0);
  }
}
