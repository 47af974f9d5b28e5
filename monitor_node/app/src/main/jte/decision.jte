@import lookout.report.Page
@param Page.Decision decision
@param boolean named
<p class="decision">@if(named)@template.verdict(decision.verdict()) @elseif(decision.verdict().startsWith("maybe"))<span class="faint">open, first at</span> @endif<button type="button" data-step="${decision.step()}" title="${decision.stamp().isEmpty() ? null : decision.stamp() + " s on the input's clock"}">step ${decision.step()}@if(!decision.elapsed().isEmpty()), ${decision.elapsed()}@endif</button>@for(Page.Reading reading : decision.readings()) <span class="${reading.known() ? "reading" : "reading unread"}"><b>${reading.atom()}</b> ${reading.value()}</span>@endfor@for(String part : decision.failed())<span class="failed">failed: <code>${part}</code></span>@endfor</p>
