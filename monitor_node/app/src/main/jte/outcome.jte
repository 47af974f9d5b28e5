@param String outcome
<span class="outcome ${outcome}">${outcome}</span>