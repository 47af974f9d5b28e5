# One property's outcome, were the run to end now. Only FAILED is sure to stay.

# Nothing has put it to the test yet. It is 0, so that a message nobody filled in claims nothing.
uint8 UNTESTED=0
# It was checked, and held.
uint8 PASSED=1
# A check has failed.
uint8 FAILED=2
# No check has failed, but too little was seen to say that it held.
uint8 INCOMPLETE=3

# The property's name in the spec.
string name

# One of the constants above.
uint8 outcome

# The same outcome as a word, such as "incomplete".
string label

# One sentence for people, with the fix where there is one.
string why

# Whether it is failing now: a check has failed, and none has held since. A missed deadline may
# show here for one step alone, so watch `failed` to learn of every failure.
bool failing

# Its checks, by what has become of them.
uint64 held
uint64 failed
uint64 missed
uint64 open

# How many runs of consecutive failed checks there have been.
uint64 episodes
