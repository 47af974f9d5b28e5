# One property's verdict. SATISFIED and VIOLATED are conclusive: they hold whatever the monitor
# missed. They and UNDEFINED are final, unless the property has "on_final: restart".

# Open both ways. It is 0, so that a message nobody filled in claims nothing.
uint8 UNKNOWN=0
# Holds, whatever was missed and whatever comes.
uint8 SATISFIED=1
# Fails, whatever was missed and whatever comes.
uint8 VIOLATED=2
# So much was missed that no future can decide it.
uint8 UNDEFINED=3
# Open, but a violation can no longer be established.
uint8 MAYBE_SATISFIED=4
# Open, but satisfaction can no longer be established.
uint8 MAYBE_VIOLATED=5

# The property's name in the spec.
string name

# One of the constants above.
uint8 verdict

# The same verdict as a word, such as "maybe_violated".
string label

# The step that gave this verdict. It equals the message's step when the verdict is new.
uint64 since_step

# How often the property has been violated since the node started. A subscriber that missed the one
# step at which a restarting property was violated still sees this rise.
uint64 violations
