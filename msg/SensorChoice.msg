# How one sensor fared in a choice.

# The sensor's name in the spec.
string name

bool is_on

# What it takes from the budget while it is on.
float64 cost

# What the policy expected from it. Payoffs compare only within one plan.
float64 payoff
