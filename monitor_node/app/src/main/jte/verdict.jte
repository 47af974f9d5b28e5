@param String verdict
<span class="verdict ${verdict}">${verdict}</span>