package lookout.report;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import lookout.monitor.Semantics;
import lookout.monitor.Verdict;
import lookout.report.Report.Run;
import lookout.results.TopicStatistics;
import lookout.spec.Spec;
import lookout.text.Figures;
import lookout.text.Spelling;

/** Sums up the runs, and decides how much of each the page has room for. */
final class PageBuilder {
  private static final int MAX_INPUTS = 1_000;
  private static final int MAX_SECTIONS = 50;
  private static final int MAX_LANES = 1_500;
  private static final int MAX_STRETCHES = 24_000;

  /** With any of these a run is no clean pass: all but the first mean that something was missed. */
  private static final List<Verdict> FINDINGS =
      List.of(Verdict.VIOLATED, Verdict.UNDEFINED, Verdict.MAYBE_VIOLATED, Verdict.MAYBE_SATISFIED);

  private final Spec spec;
  private final List<Run> runs;
  private final List<String> warnings = new ArrayList<>();

  PageBuilder(Spec spec, List<Run> runs) {
    this.spec = spec;
    this.runs = runs;
  }

  Page build() {
    if (spec.semantics() == Semantics.CLASSIC) {
      warnings.add("Under classic semantics unknown is read as false, so a verdict can be wrong.");
    }
    Set<Segment> drawn = chooseSegments();
    List<Page.Section> sections = new ArrayList<>();
    List<Page.Input> inputs = new ArrayList<>();
    Set<Run> listed = new HashSet<>(keep(runs, MAX_INPUTS, run -> !tone(run).equals("clear")));
    for (Run run : runs) {
      String firstAnchor = "";
      for (Segment segment : run.segments) {
        if (drawn.contains(segment)) {
          String anchor = "run-" + (sections.size() + 1);
          firstAnchor = firstAnchor.isEmpty() ? anchor : firstAnchor;
          sections.add(new SectionBuilder(spec, run, segment).build(anchor));
        }
      }
      if (listed.contains(run) && (runs.size() > 1 || firstAnchor.isEmpty())) {
        inputs.add(input(run, firstAnchor));
      }
    }
    if (listed.size() < runs.size()) {
      warnings.add(ofTheMany(listed.size(), runs.size(), "inputs are listed"));
    }
    // A page gets passed around, so it does not tell where the spec was kept.
    String file = spec.place().file();
    String name = Words.shorten(file.substring(file.lastIndexOf(File.separatorChar) + 1));
    return new Page(name, headline(), overallTone(), settings(), warnings, inputs, sections);
  }

  /** At most so many of the items in their order, of which the urgent ones are chosen first. */
  static <T> List<T> keep(List<T> items, int most, Predicate<T> urgent) {
    if (items.size() <= most) {
      return items;
    }
    List<T> ranked = new ArrayList<>(items);
    ranked.sort(Comparator.comparing(item -> !urgent.test(item)));
    Set<T> kept = new HashSet<>(ranked.subList(0, most));
    return items.stream().filter(kept::contains).toList();
  }

  static String ofTheMany(int shown, int all, String what) {
    return "Only " + shown + " of the " + all + " " + what + ", those with violations first.";
  }

  private Set<Segment> chooseSegments() {
    List<Segment> all = runs.stream().flatMap(run -> run.segments.stream()).toList();
    int lanesEach = all.isEmpty() ? 1 : all.get(0).lanes().size();
    int room = Math.max(1, Math.min(MAX_SECTIONS, MAX_LANES / lanesEach));
    List<Segment> drawn = keep(all, room, Segment::wasViolated);
    if (drawn.size() < all.size()) {
      warnings.add(ofTheMany(drawn.size(), all.size(), "runs are drawn"));
    }
    List<Lane> lanes = drawn.stream().flatMap(segment -> segment.lanes().stream()).toList();
    int most = lanes.stream().mapToInt(Lane::size).max().orElse(1);
    while (most > 1 && stretchesAt(lanes, most) > MAX_STRETCHES) {
      most = most * 3 / 4;
    }
    for (Segment segment : drawn) {
      for (Lane lane : segment.lanes()) {
        lane.coarsen(Math.max(1, most), segment.steps());
      }
    }
    return new HashSet<>(drawn);
  }

  private static long stretchesAt(List<Lane> lanes, int most) {
    return lanes.stream().mapToLong(lane -> Math.min(lane.size(), most)).sum();
  }

  private static Page.Input input(Run run, String anchor) {
    List<String> findings = new ArrayList<>();
    for (Verdict verdict : FINDINGS) {
      Set<String> names = reached(run, verdict);
      if (!names.isEmpty()) {
        findings.add(verdict.label() + ": " + Words.shorten(Spelling.list(names)));
      }
    }
    findings.addAll(doubts(run));
    String source = run.source.isEmpty() ? "(an input)" : Words.shorten(run.source);
    String result = findings.isEmpty() ? "nothing was violated" : String.join("; ", findings);
    return new Page.Input(source, anchor, steps(run), tone(run), result);
  }

  /** The reasons why an absence of violations may mean little. */
  static List<String> doubts(Run run) {
    List<String> doubts = new ArrayList<>();
    if (!run.problem.isEmpty()) {
      doubts.add(
          "not monitored to its end: " + Words.shorten(run.problem.lines().findFirst().orElse("")));
    } else if (steps(run) == 0) {
      doubts.add("no step was taken");
    }
    List<String> silent =
        run.topics.stream().filter(TopicStatistics::wasSilent).map(TopicStatistics::topic).toList();
    if (!silent.isEmpty()) {
      doubts.add("no message came on " + Words.shorten(Spelling.list(silent)));
    }
    if (run.topics.stream().anyMatch(topic -> topic.undecodable() > 0)) {
      doubts.add("some messages could not be decoded");
    }
    return doubts;
  }

  private static long steps(Run run) {
    return run.segments.stream().mapToLong(Segment::steps).sum();
  }

  private static Set<String> reached(Run run, Verdict verdict) {
    Set<String> names = new LinkedHashSet<>();
    for (Segment segment : run.segments) {
      for (PropertyLog property : segment.properties) {
        if (property.outcome() == verdict) {
          names.add(property.spec.name());
        }
      }
    }
    return names;
  }

  private static String tone(Run run) {
    if (!reached(run, Verdict.VIOLATED).isEmpty()) {
      return "violated";
    }
    return doubts(run).isEmpty()
            && FINDINGS.stream().allMatch(verdict -> reached(run, verdict).isEmpty())
        ? "clear"
        : "doubtful";
  }

  private String overallTone() {
    List<String> tones = runs.stream().map(PageBuilder::tone).toList();
    return tones.contains("violated")
        ? "violated"
        : tones.contains("doubtful") ? "doubtful" : "clear";
  }

  private String headline() {
    Set<String> violated = new HashSet<>();
    int inputs = 0;
    for (Run run : runs) {
      Set<String> names = reached(run, Verdict.VIOLATED);
      violated.addAll(names);
      inputs += names.isEmpty() ? 0 : 1;
    }
    if (violated.isEmpty()) {
      return overallTone().equals("clear")
          ? "No violation was found"
          : "No violation was found, but not all could be checked";
    }
    int all = spec.properties().size();
    String subject =
        all == 1
            ? "The property was"
            : violated.size()
                + " of "
                + all
                + " properties "
                + (violated.size() > 1 ? "were" : "was");
    String where = runs.size() > 1 ? ", in " + inputs + " of " + runs.size() + " inputs" : "";
    return subject + " violated" + where;
  }

  private List<Page.Setting> settings() {
    List<Page.Setting> settings = new ArrayList<>();
    settings.add(new Page.Setting("semantics", spec.semantics().name().toLowerCase(Locale.ROOT)));
    if (!spec.sensors().isEmpty()) {
      settings.add(new Page.Setting("policy", spec.policyName()));
      settings.add(new Page.Setting("budget", Figures.plain(spec.budget())));
      String window = spec.window() == 0 ? "choose once" : Figures.count(spec.window(), "step");
      settings.add(new Page.Setting("window", window));
    }
    return settings;
  }
}
