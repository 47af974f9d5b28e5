@import lookout.report.Page
@param Page.Plan plan
<div class="card plan">
  <svg viewBox="-16 -16 ${plan.width() + 32} ${plan.height() + 52}" role="img" aria-label="Map of the robot's path">
    <rect class="hall" width="${plan.width()}" height="${plan.height()}"></rect>
    <path class="scale" d="M0 ${plan.height() + 16}v6h${plan.metre()}v-6"></path>
    <text x="${plan.metre() + 8}" y="${plan.height() + 25}">1 m</text>
    @for(Page.Circle mark : plan.landmarks())<circle class="landmark" cx="${mark.x()}" cy="${mark.y()}" r="${mark.radius()}"></circle>@endfor
    <polyline class="path" points="${plan.path()}" data-times="${plan.times()}"></polyline>
    @for(Page.Circle mark : plan.landmarks())<text class="label" x="${mark.x()}" y="${mark.y() < plan.height() / 2 ? mark.y() - mark.radius() - 8 : mark.y() + mark.radius() + 18}">${mark.label()}</text>@endfor
    @for(Page.Pin pin : plan.pins())<g class="${pin.violation() ? "pin bad" : "pin"}" transform="translate(${pin.x()} ${pin.y()})"><rect x="-10" y="-10" width="20" height="20" rx="${pin.violation() ? 2 : 10}"></rect><text y="4">${pin.number()}</text></g>@endfor
    <circle class="robot" r="6" visibility="hidden"></circle>
  </svg>
  <div>
    <h3>On the way</h3>
    <table>@for(Page.Entry entry : plan.entries())
<tr><td><span class="${entry.verdict().equals("violated") ? "number bad" : "number"}">${entry.pin()}</span></td><td class="figure">${entry.elapsed()}</td><td>@if(entry.verdict().isEmpty())${entry.text()}@else@template.verdict(entry.verdict()) <b>${entry.text()}</b>@endif</td></tr>@endfor
    </table>
  </div>
</div>
