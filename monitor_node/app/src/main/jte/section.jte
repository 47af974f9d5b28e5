@import lookout.report.Page
@param Page.Section section
<section class="run" id="${section.anchor()}">
  <h2>${section.title()} <small>${section.extent()}</small></h2>
  @for(String warning : section.warnings())<p class="warning">${warning}</p>@endfor
  @if(section.timeline().steps() > 0)
  <div class="card"><table class="outcomes">
    <thead><tr><th>Property</th><th>Verdict</th><th>Decided</th></tr></thead>
    <tbody>@for(Page.Outcome outcome : section.outcomes())
<tr><td><b>${outcome.name()}</b> <code>${outcome.formula()}</code></td>
<td>@template.verdict(outcome.verdict())@if(!outcome.tally().isEmpty())<small>${outcome.tally()}</small>@endif</td>
<td>@if(outcome.decisions().isEmpty())<span class="faint">still open at the end</span>@else@template.decision(outcome.decisions().get(0), false)@endif
@if(outcome.decisions().size() > 1)<details><summary>${outcome.decisions().size() - 1} more</summary>@for(Page.Decision decision : outcome.decisions().subList(1, outcome.decisions().size()))@template.decision(decision, true)@endfor</details>@endif</td></tr>@endfor
    </tbody>
  </table></div>
  @template.timeline(section.timeline())
  @endif
  @if(section.plan() != null)@template.plan(section.plan())@endif
  @if(!section.topics().isEmpty())
  <div class="card"><table class="topics">
    <thead><tr><th>Topic</th><th class="figure">Messages</th><th class="figure">Longest gap</th><th class="figure">Undecodable</th><th class="figure">Lost</th></tr></thead>
    <tbody>@for(Page.Topic topic : section.topics())
<tr><td class="${topic.odd() ? "result tone-doubtful" : null}"><code>${topic.name()}</code></td><td class="figure">${topic.messages()}</td><td class="figure">${topic.longestGap()}</td><td class="figure">${topic.undecodable()}</td><td class="figure">${topic.lost()}</td></tr>@endfor
    </tbody>
  </table></div>
  @endif
</section>
