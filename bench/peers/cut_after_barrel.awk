# G((b1 | b2 | b3) -> X !c), reset after each violation.
# Prints how often it was violated, and the first step at which it was.
BEGIN { FS = "," }
NR > 1 {
  if (at_barrel && $4 == "1") {
    if (!count++) first = NR - 2
    at_barrel = 0
  } else {
    at_barrel = $1 == "1" || $2 == "1" || $3 == "1"
  }
}
END { print count + 0, first }
