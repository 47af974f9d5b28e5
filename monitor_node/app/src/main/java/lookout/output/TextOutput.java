package lookout.output;

import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import lookout.monitor.Verdict;
import lookout.rational.RationalMonitor;
import lookout.rational.Step;
import lookout.results.StepContext;
import lookout.results.StepSink;
import lookout.results.TopicStatistics;
import lookout.spec.Spec;
import lookout.text.Figures;
import lookout.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Writes for people: each change of verdict with its cause, and a summary at the end. */
public final class TextOutput implements StepSink {
  private static final int BATCH_CHARS = 1 << 14;

  private final Spec spec;
  private final PrintStream out;
  private final StringBuilder text = new StringBuilder();
  private @Nullable Run run;

  /** Writes to {@code out} about a monitor that was made from {@code spec}. */
  public TextOutput(Spec spec, PrintStream out) {
    this.spec = spec;
    this.out = out;
  }

  @Override
  public void begin(String source, RationalMonitor monitor) {
    run = new Run(Spelling.printable(source), monitor);
    text.append("== ").append(run.source).append('\n');
  }

  @Override
  public void step(Step step, StepContext context) {
    if (run != null) {
      run.step(step, context);
    }
  }

  @Override
  public void restarted(String reason) {
    if (run != null) {
      run.restart();
    }
    text.append("starting afresh: ").append(reason).append('\n');
  }

  @Override
  public void flush() {
    if (text.length() > 0) {
      String pending = text.toString();
      text.setLength(0);
      out.print(pending);
    }
  }

  @Override
  public void end(List<TopicStatistics> topics) {
    if (run != null) {
      run.summarize(topics);
    }
    flush();
  }

  /** What is known once the run has begun. */
  private final class Run {
    private final String source;
    private final Coverage coverage;
    private final Explanation explanation;
    private final History[] histories;
    private final RateLimiter[] limiters;
    private final Verdict[] lastFinal;
    private long stepsSinceStart;
    private long startNanos;
    private long elapsedNanos;
    private long earlierNanos;
    private long restarts;

    Run(String source, RationalMonitor monitor) {
      this.source = source;
      coverage = new Coverage(spec, monitor);
      explanation = new Explanation(monitor);
      histories = new History[spec.properties().size()];
      limiters = new RateLimiter[histories.length];
      lastFinal = new Verdict[histories.length];
      for (int i = 0; i < histories.length; i++) {
        histories[i] = new History(spec.properties().get(i));
        limiters[i] = new RateLimiter();
        lastFinal[i] = Verdict.UNKNOWN;
      }
    }

    void step(Step step, StepContext context) {
      boolean first = stepsSinceStart++ == 0;
      coverage.count(step, context);
      if (context.hasTime()) {
        if (first) {
          Duration period = spec.step().period();
          startNanos = context.timeNanos() - (period == null ? 0 : period.toNanos());
        }
        elapsedNanos = context.timeNanos() - startNanos;
      }
      if (first || step.anyChanged()) {
        for (int property = 0; property < histories.length; property++) {
          if (step.verdict(property) != histories[property].verdict()) {
            changed(property, step, context);
          }
          if (step.hasGivenUp(property)) {
            histories[property].giveUp();
          }
        }
      }
    }

    private void changed(int property, Step step, StepContext context) {
      History history = histories[property];
      Verdict before = history.verdict();
      long repeats = step.index() - history.since();
      history.change(step.verdict(property), step.index());
      if (!history.restarts()) {
        announce(property, step, context, "");
      } else if (isNews(property, before, repeats) && mayPrint(property)) {
        boolean endsRun = before.isFinal() && before != Verdict.SATISFIED && repeats > 1;
        String note = endsRun ? " (after " + before.label() + " for " + repeats + " steps)" : "";
        announce(property, step, context, note);
      }
    }

    /**
     * A property that restarts opens again after each final verdict, and may be satisfied again and
     * again. Neither is news. Each new violation is, and so is the end of a run of them.
     */
    private boolean isNews(int property, Verdict before, long repeats) {
      Verdict now = histories[property].verdict();
      Verdict last = lastFinal[property];
      if (now.isFinal()) {
        lastFinal[property] = now;
        return now != Verdict.SATISFIED || last != Verdict.SATISFIED;
      }
      return now != Verdict.UNKNOWN
          || (before.isFinal() && before != Verdict.SATISFIED && repeats > 1);
    }

    /** A property's first violation is always shown, however much came before it. */
    private boolean mayPrint(int property) {
      History history = histories[property];
      RateLimiter limiter = limiters[property];
      if ((history.verdict() == Verdict.VIOLATED && !history.wasViolated())
          || limiter.take(coverage.steps(), earlierNanos + elapsedNanos)) {
        return true;
      }
      if (limiter.refused() == 1) {
        text.append(history.name())
            .append(" changes often, so from here on only some changes are shown;")
            .append(" --format jsonl shows every step\n");
      }
      return false;
    }

    private void announce(int property, Step step, StepContext context, String note) {
      History history = histories[property];
      text.append("step ").append(step.index());
      if (context.hasTime()) {
        text.append(" at ").append(Figures.seconds(elapsedNanos));
      }
      text.append(": ").append(history.name()).append(" is ").append(history.verdict().label());
      text.append(note).append('\n');
      explanation.append(text, history.property(), property, step, context);
      if (text.length() > BATCH_CHARS) {
        flush();
      }
    }

    void restart() {
      for (History history : histories) {
        history.reset(stepsSinceStart);
      }
      restarts++;
      stepsSinceStart = 0;
      earlierNanos += elapsedNanos;
      elapsedNanos = 0;
    }

    void summarize(List<TopicStatistics> topics) {
      text.append("\nSummary of ").append(source).append(": ");
      text.append(Figures.count(coverage.steps(), "step"));
      if (earlierNanos + elapsedNanos > 0) {
        text.append(" in ").append(Figures.seconds(earlierNanos + elapsedNanos));
      }
      if (restarts > 0) {
        text.append(", started afresh ").append(Figures.count(restarts, "time"));
      }
      text.append('\n').append(propertyTable());
      for (Table table :
          List.of(
              coverage.sensorTable(spec.budget()), coverage.unknownTable(), topicTable(topics))) {
        if (!table.isEmpty()) {
          text.append('\n').append(table);
        }
      }
      text.append('\n');
    }

    private Table propertyTable() {
      Table table = new Table("property", "verdict", "");
      for (History history : histories) {
        Verdict verdict = history.verdict();
        String note = verdict == Verdict.UNKNOWN ? "" : "since step " + history.since();
        history.reset(stepsSinceStart);
        if ((history.restarts() || restarts > 0) && !history.counts().isEmpty()) {
          note = "in all: " + history.counts();
        }
        String trouble = history.hasGivenUp() ? "too hard, so not monitored to the end " : "";
        table.row(history.name(), verdict.label(), trouble + note);
      }
      return table;
    }
  }

  private static Table topicTable(List<TopicStatistics> topics) {
    Table table = new Table("topic", "messages", "longest gap", "");
    for (TopicStatistics topic : topics) {
      String gap = topic.messages() == 0 ? "-" : Figures.seconds(topic.longestGapNanos());
      table.row(topic.topic(), Long.toString(topic.messages()), gap, trouble(topic));
    }
    return table;
  }

  private static String trouble(TopicStatistics topic) {
    if (topic.messages() == 0) {
      return topic.wanted() ? "never spoke" : "its sensor was never on";
    }
    String undecodable = topic.undecodable() > 0 ? topic.undecodable() + " undecodable" : "";
    String lost = topic.lost() > 0 ? topic.lost() + " lost" : "";
    return undecodable + (undecodable.isEmpty() || lost.isEmpty() ? "" : ", ") + lost;
  }
}
