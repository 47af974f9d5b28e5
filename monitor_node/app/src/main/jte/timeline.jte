@import lookout.report.Page
@param Page.Timeline timeline
<div class="card timeline" style="--from:0;--span:${timeline.steps()}" data-steps="${timeline.steps()}" data-times="${timeline.times()}" data-words="${timeline.words()}">
  <div class="row axis">
    <span class="name tools" hidden><button type="button" data-zoom="0.5" aria-label="Zoom in">+</button><button type="button" data-zoom="2" aria-label="Zoom out">&minus;</button><button type="button" data-zoom="Infinity">All</button></span>
    <div class="lane" tabindex="0" aria-label="Steps. The arrow keys move the cursor.">@for(Page.Tick tick : timeline.ticks())<span style="--a:${tick.step()}">${tick.step()}<small>${tick.elapsed()}</small></span>@endfor</div>
    <span class="note">step</span>
  </div>
  <div class="rows">
  @for(Page.Group group : timeline.groups())
  <h3>${group.title()}</h3>@for(Page.Row row : group.rows())
<div class="row ${row.style()}"><span class="name" title="${row.detail().isEmpty() ? row.name() : row.name() + ": " + row.detail()}">${row.name()}</span><div class="lane">@for(Page.Stretch stretch : row.stretches())<i class="${stretch.style()}" style="--a:${stretch.start()};--n:${stretch.length()}${stretch.heightPercent() > 0 ? ";--h:" + stretch.heightPercent() : ""}" data-w="${stretch.words()}">@if(!stretch.label().isEmpty())<b>${stretch.label()}</b>@endif</i>@endfor</div><span class="note">${row.note()}</span></div>@endfor
  @endfor
  <div class="overlay"><div class="cursor" hidden></div></div>
  </div>
  <p class="legend">
    <span><i class="satisfied"></i>satisfied</span><span><i class="violated"></i>violated</span><span><i class="undefined"></i>undefined</span><span><i class="maybe_satisfied"></i>maybe_satisfied</span><span><i class="maybe_violated"></i>maybe_violated</span><span><i class="unknown"></i>unknown</span>
  </p>
  <p class="legend">
    <span><i class="high"></i>true, or on</span><span><i class="low"></i>false, or off</span><span><i class="unseen"></i>unknown: sensor off</span><span><i class="missing"></i>unknown for another reason</span>@if(timeline.merged())<span><i class="mixed"></i>changes too often to draw</span>@endif
    <span class="hint" hidden>Point to read values. Drag to zoom.</span>
  </p>
  @if(timeline.merged())<p class="legend">Quick changes are merged. A merged stretch is drawn as the worst verdict in it, so every violation shows.</p>@endif
</div>
