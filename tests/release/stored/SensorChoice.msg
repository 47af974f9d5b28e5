string name
bool is_on
float64 cost
float64 payoff
